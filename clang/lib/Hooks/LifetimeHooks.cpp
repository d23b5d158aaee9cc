//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Adapters that keep the search for dangling references linear.
///
//===----------------------------------------------------------------------===//

#include "Hook.h"
#include "clang/Sema/HLSLReferences.h"
#include "clang/Sema/Initialization.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

HLSL_DEFINE_HOOK(checkInitLifetime, void, Sema &S,
                 const InitializedEntity &Entity, Expr *Init) {
  auto Search = [&] { upstream::checkInitLifetime(S, Entity, Init); };
  if (!S.getLangOpts().HLSL)
    return Search();
  if (!Entity.isParameterKind())
    checkLifetime(Entity.getType(), Init, Search);
}

namespace clang::sema {
struct AssignedEntity;
} // namespace clang::sema

HLSL_DEFINE_HOOK(checkAssignmentLifetime, void, Sema &S,
                 const sema::AssignedEntity &Entity, Expr *Init) {
  auto Search = [&] { upstream::checkAssignmentLifetime(S, Entity, Init); };
  if (!S.getLangOpts().HLSL)
    return Search();
  checkLifetime(Init->getType(), Init, Search);
}
