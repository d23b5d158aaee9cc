//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The adapter for the warning about flattened lists.
///
//===----------------------------------------------------------------------===//

#include "Hook.h"
#include "clang/Sema/HLSLInitList.h"
#include "clang/Sema/Initialization.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

HLSL_DEFINE_HOOK(PerformInitializationForBracing, ExprResult,
                 InitializationSequence &Sequence, Sema &S,
                 const InitializedEntity &Entity,
                 const InitializationKind &Kind, MultiExprArg Args,
                 QualType *ResultType) {
  ExprResult Result = upstream::PerformInitializationForBracing(
      Sequence, S, Entity, Kind, Args, ResultType);
  if (S.getLangOpts().HLSL && Result.isUsable() &&
      isListInitialization(Entity, Args))
    warnAboutFlattening(S, Entity.getType().getNonReferenceType(),
                        cast<InitListExpr>(Args[0]));
  return Result;
}
