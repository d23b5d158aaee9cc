//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Adapters for `out` and `inout` arguments.
///
//===----------------------------------------------------------------------===//

#include "Hook.h"
#include "clang/Sema/HLSLCasts.h"
#include "clang/Sema/HLSLConversions.h"
#include "clang/Sema/Initialization.h"
#include "clang/Sema/Sema.h"
#include "clang/Sema/SemaHLSL.h"

using namespace clang;
using namespace clang::hlsl;

HLSL_DEFINE_HOOK(InitializeFromForOutArguments, void,
                 InitializationSequence &Sequence, Sema &S,
                 const InitializedEntity &Entity,
                 const InitializationKind &Kind, MultiExprArg Args,
                 bool TopLevelOfInitList, bool TreatUnavailableAsInvalid) {
  if (S.getLangOpts().HLSL && getOutParameter(Entity, Args))
    return omitSteps(Sequence);
  upstream::InitializeFromForOutArguments(Sequence, S, Entity, Kind, Args,
                                          TopLevelOfInitList,
                                          TreatUnavailableAsInvalid);
}

HLSL_DEFINE_HOOK(PerformInitializationForOutArguments, ExprResult,
                 InitializationSequence &Sequence, Sema &S,
                 const InitializedEntity &Entity,
                 const InitializationKind &Kind, MultiExprArg Args,
                 QualType *ResultType) {
  if (S.getLangOpts().HLSL)
    if (const ParmVarDecl *Parameter = getOutParameter(Entity, Args))
      return buildOutArgument(S, Parameter, Args[0]);
  return upstream::PerformInitializationForOutArguments(Sequence, S, Entity,
                                                        Kind, Args, ResultType);
}

HLSL_DEFINE_HOOK(ActOnOutParamExpr, ExprResult, SemaHLSL &Self,
                 ParmVarDecl *Parameter, Expr *Argument) {
  if (!isOutParameter(Parameter))
    return Argument;
  return buildOutArgument(Self.SemaRef, Parameter, Argument);
}
