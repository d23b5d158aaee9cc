//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Adapters for the warnings where references differ from those of C++.
///
//===----------------------------------------------------------------------===//

#include "Hook.h"
#include "clang/Sema/HLSLClasses.h"
#include "clang/Sema/Initialization.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

HLSL_DEFINE_HOOK(checkInitLifetimeForCopies, void, Sema &S,
                 const InitializedEntity &Entity, Expr *Init) {
  if (S.getLangOpts().HLSL)
    checkKeptReference(S, Entity, Init);
  upstream::checkInitLifetimeForCopies(S, Entity, Init);
}

HLSL_DEFINE_HOOK(CheckForImmediateInvocationForCasts, ExprResult, Sema &S,
                 ExprResult Built, FunctionDecl *Callee) {
  if (S.getLangOpts().HLSL && Built.isUsable() && Callee)
    checkReferenceCastArguments(S, Built.get(), Callee);
  return upstream::CheckForImmediateInvocationForCasts(S, Built, Callee);
}
