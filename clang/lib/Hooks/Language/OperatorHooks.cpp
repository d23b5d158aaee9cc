//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Adapters for the declarations of operators.
///
//===----------------------------------------------------------------------===//

#include "Hook.h"
#include "clang/Sema/HLSLOperatorOverloads.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

HLSL_DEFINE_HOOK(CheckFunctionDeclarationForOperators, bool, Sema &S,
                 Scope *Within, FunctionDecl *FD, LookupResult &Previous,
                 bool IsMemberSpecialization, bool IsDefinition) {
  if (S.getLangOpts().HLSL && !checkOperatorDeclaration(S, FD)) {
    FD->setInvalidDecl();
    return false;
  }
  return upstream::CheckFunctionDeclarationForOperators(
      S, Within, FD, Previous, IsMemberSpecialization, IsDefinition);
}
