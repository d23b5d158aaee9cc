//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Adapters for conversions of arrays and structs.
///
//===----------------------------------------------------------------------===//

#include "Hook.h"
#include "clang/Sema/HLSLConversions.h"
#include "clang/Sema/Initialization.h"
#include "clang/Sema/Overload.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

HLSL_DEFINE_HOOK(TryImplicitConversionForAggregates, ImplicitConversionSequence,
                 Sema &S, Expr *From, QualType To, bool SuppressUserConversions,
                 Sema::AllowedExplicit AllowExplicit, bool InOverloadResolution,
                 bool CStyle, bool AllowWriteback) {
  if (S.getLangOpts().HLSL && isAggregateConversion(From->getType(), To))
    return describeConversion(S.Context, From, To);
  return upstream::TryImplicitConversionForAggregates(
      S, From, To, SuppressUserConversions, AllowExplicit, InOverloadResolution,
      CStyle, AllowWriteback);
}

HLSL_DEFINE_HOOK(PerformImplicitConversionForAggregates, ExprResult, Sema &S,
                 Expr *From, QualType To, AssignmentAction Action,
                 bool AllowExplicit) {
  if (S.getLangOpts().HLSL && isAggregateConversion(From->getType(), To))
    return convertImplicitly(S, From, To);
  return upstream::PerformImplicitConversionForAggregates(S, From, To, Action,
                                                          AllowExplicit);
}

HLSL_DEFINE_HOOK(PerformStandardConversionForAggregates, ExprResult, Sema &S,
                 Expr *From, QualType To,
                 const StandardConversionSequence &Sequence,
                 AssignmentAction Action, CheckedConversionKind Checked) {
  if (S.getLangOpts().HLSL && isAggregateConversion(From->getType(), To))
    return convertImplicitly(S, From, To);
  return upstream::PerformStandardConversionForAggregates(S, From, To, Sequence,
                                                          Action, Checked);
}

HLSL_DEFINE_HOOK(InitializeFromForAggregates, void,
                 InitializationSequence &Sequence, Sema &S,
                 const InitializedEntity &Entity,
                 const InitializationKind &Kind, MultiExprArg Args,
                 bool TopLevelOfInitList, bool TreatUnavailableAsInvalid) {
  if (S.getLangOpts().HLSL &&
      isAggregateInitialization(S.Context, Entity, Args)) {
    QualType T = getInitializedType(S.Context, Entity, Args[0]);
    return omitSteps(Sequence, canConvertImplicitly(S.Context, Args[0], T));
  }
  upstream::InitializeFromForAggregates(Sequence, S, Entity, Kind, Args,
                                        TopLevelOfInitList,
                                        TreatUnavailableAsInvalid);
}

HLSL_DEFINE_HOOK(PerformInitializationForAggregates, ExprResult,
                 InitializationSequence &Sequence, Sema &S,
                 const InitializedEntity &Entity,
                 const InitializationKind &Kind, MultiExprArg Args,
                 QualType *ResultType) {
  if (S.getLangOpts().HLSL &&
      isAggregateInitialization(S.Context, Entity, Args)) {
    QualType T = getInitializedType(S.Context, Entity, Args[0]);
    return finishInitialization(S, Entity, Kind.getLocation(),
                                convertImplicitly(S, Args[0], T), T,
                                ResultType);
  }
  return upstream::PerformInitializationForAggregates(Sequence, S, Entity, Kind,
                                                      Args, ResultType);
}
