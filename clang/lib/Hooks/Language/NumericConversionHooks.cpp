//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Adapters for conversions among scalars, vectors and matrices.
///
//===----------------------------------------------------------------------===//

#include "Hook.h"
#include "clang/Sema/HLSLConversions.h"
#include "clang/Sema/Initialization.h"
#include "clang/Sema/Overload.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

HLSL_DEFINE_HOOK(TryImplicitConversion, ImplicitConversionSequence, Sema &S,
                 Expr *From, QualType To, bool SuppressUserConversions,
                 Sema::AllowedExplicit AllowExplicit, bool InOverloadResolution,
                 bool CStyle, bool AllowWriteback) {
  if (S.getLangOpts().HLSL && isNumericConversion(From->getType(), To))
    return describeNumericConversion(S.Context, From, To);
  return upstream::TryImplicitConversion(S, From, To, SuppressUserConversions,
                                         AllowExplicit, InOverloadResolution,
                                         CStyle, AllowWriteback);
}

HLSL_DEFINE_HOOK(PerformImplicitConversion, ExprResult, Sema &S, Expr *From,
                 QualType To, AssignmentAction Action, bool AllowExplicit) {
  if (S.getLangOpts().HLSL && isNumericConversion(From->getType(), To))
    return convertNumber(S, From, To);
  return upstream::PerformImplicitConversion(S, From, To, Action,
                                             AllowExplicit);
}

HLSL_DEFINE_HOOK(PerformStandardConversion, ExprResult, Sema &S, Expr *From,
                 QualType To, const StandardConversionSequence &Sequence,
                 AssignmentAction Action, CheckedConversionKind Checked) {
  if (S.getLangOpts().HLSL && isNumericConversion(From->getType(), To))
    return convertNumber(S, From, To);
  return upstream::PerformStandardConversion(S, From, To, Sequence, Action,
                                             Checked);
}

HLSL_DEFINE_HOOK(InitializeFrom, void, InitializationSequence &Sequence,
                 Sema &S, const InitializedEntity &Entity,
                 const InitializationKind &Kind, MultiExprArg Args,
                 bool TopLevelOfInitList, bool TreatUnavailableAsInvalid) {
  if (S.getLangOpts().HLSL && isNumericInitialization(Entity, Args))
    return omitSteps(Sequence,
                     canConvertNumber(S.Context, Args[0], Entity.getType()));
  upstream::InitializeFrom(Sequence, S, Entity, Kind, Args, TopLevelOfInitList,
                           TreatUnavailableAsInvalid);
}

HLSL_DEFINE_HOOK(PerformInitialization, ExprResult,
                 InitializationSequence &Sequence, Sema &S,
                 const InitializedEntity &Entity,
                 const InitializationKind &Kind, MultiExprArg Args,
                 QualType *ResultType) {
  if (S.getLangOpts().HLSL && isNumericInitialization(Entity, Args))
    return convertNumber(S, Args[0], Entity.getType());
  return upstream::PerformInitialization(Sequence, S, Entity, Kind, Args,
                                         ResultType);
}
