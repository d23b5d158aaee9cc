//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Adapters for the ranks of overload resolution.
///
//===----------------------------------------------------------------------===//

#include "Hook.h"
#include "clang/Sema/HLSLOverload.h"
#include "clang/Sema/Overload.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

HLSL_DEFINE_HOOK(AddOverloadCandidate, void, Sema &S, FunctionDecl *Function,
                 DeclAccessPair Found, ArrayRef<Expr *> Args,
                 OverloadCandidateSet &Candidates, bool SuppressUserConversions,
                 bool PartialOverloading, bool AllowExplicit,
                 bool AllowExplicitConversions, CallExpr::ADLCallKind ADL,
                 ConversionSequenceList Conversions,
                 OverloadCandidateParamOrder Order, bool AggregateDeduction,
                 bool StrictPackMatch) {
  if (S.getLangOpts().HLSL)
    presetConversions(S, Candidates, Function, Args, Conversions);
  upstream::AddOverloadCandidate(
      S, Function, Found, Args, Candidates, SuppressUserConversions,
      PartialOverloading, AllowExplicit, AllowExplicitConversions, ADL,
      Conversions, Order, AggregateDeduction, StrictPackMatch);
  if (S.getLangOpts().HLSL)
    rejectBadConversions(Candidates, Conversions);
}

HLSL_DEFINE_HOOK(AddMethodCandidate, void, Sema &S, CXXMethodDecl *Method,
                 DeclAccessPair Found, CXXRecordDecl *Context, QualType Object,
                 Expr::Classification ObjectKind, ArrayRef<Expr *> Args,
                 OverloadCandidateSet &Candidates, bool SuppressUserConversions,
                 bool PartialOverloading, ConversionSequenceList Conversions,
                 OverloadCandidateParamOrder Order, bool StrictPackMatch) {
  if (S.getLangOpts().HLSL)
    presetConversions(S, Candidates, Method, Args, Conversions);
  upstream::AddMethodCandidate(S, Method, Found, Context, Object, ObjectKind,
                               Args, Candidates, SuppressUserConversions,
                               PartialOverloading, Conversions, Order,
                               StrictPackMatch);
  if (S.getLangOpts().HLSL)
    rejectBadConversions(Candidates, Conversions);
}

HLSL_DEFINE_HOOK(CheckNonDependentConversions, bool, Sema &S,
                 FunctionTemplateDecl *Template, ArrayRef<QualType> Parameters,
                 ArrayRef<Expr *> Args, OverloadCandidateSet &Candidates,
                 ConversionSequenceList &Conversions,
                 Sema::CheckNonDependentConversionsFlag Flag,
                 CXXRecordDecl *Context, QualType Object,
                 Expr::Classification ObjectKind,
                 OverloadCandidateParamOrder Order) {
  if (S.getLangOpts().HLSL)
    return false;
  return upstream::CheckNonDependentConversions(
      S, Template, Parameters, Args, Candidates, Conversions, Flag, Context,
      Object, ObjectKind, Order);
}

HLSL_DEFINE_HOOK(isBetterOverloadCandidate, bool, Sema &S,
                 const OverloadCandidate &First,
                 const OverloadCandidate &Second, SourceLocation Loc,
                 OverloadCandidateSet::CandidateSetKind Kind,
                 bool PartialOverloading) {
  auto IsBetterInCXX = [&](const OverloadCandidate &A,
                           const OverloadCandidate &B) {
    return upstream::isBetterOverloadCandidate(S, A, B, Loc, Kind,
                                               PartialOverloading);
  };
  if (!S.getLangOpts().HLSL)
    return IsBetterInCXX(First, Second);
  return isBetterCandidate(S.Context, First, Second, IsBetterInCXX);
}

HLSL_DEFINE_HOOK(BestViableFunction, OverloadingResult,
                 OverloadCandidateSet &Candidates, Sema &S, SourceLocation Loc,
                 OverloadCandidate *&Best) {
  OverloadingResult Result =
      upstream::BestViableFunction(Candidates, S, Loc, Best);
  if (!S.getLangOpts().HLSL || Result != OR_Success)
    return Result;
  diagnoseTieBreak(S, Loc, Candidates, *Best,
                   [&](const OverloadCandidate &A, const OverloadCandidate &B) {
                     return upstream::isBetterOverloadCandidate(
                         S, A, B, Loc, Candidates.getKind(), false);
                   });
  keepFinalShapeChange(*Best);
  return Result;
}

HLSL_DEFINE_HOOK(BuildCallToMemberFunction, ExprResult, Sema &S, Scope *Within,
                 Expr *Callee, SourceLocation LParenLoc, MultiExprArg Args,
                 SourceLocation RParenLoc, Expr *Configuration,
                 bool IsConfiguration, bool AllowRecovery) {
  if (S.getLangOpts().HLSL)
    supplyImplicitThis(S, Callee);
  return upstream::BuildCallToMemberFunction(S, Within, Callee, LParenLoc, Args,
                                             RParenLoc, Configuration,
                                             IsConfiguration, AllowRecovery);
}

HLSL_DEFINE_HOOK(NoteCandidates, void, OverloadCandidateSet &Candidates,
                 PartialDiagnosticAt Error, Sema &S,
                 OverloadCandidateDisplayKind Shown, ArrayRef<Expr *> Args,
                 StringRef Operator, SourceLocation OperatorLoc,
                 llvm::function_ref<bool(OverloadCandidate &)> Filter) {
  if (S.getLangOpts().HLSL && isAmbiguousCall(Candidates, Shown))
    return explainAmbiguity(S, Error, Candidates, Args);
  upstream::NoteCandidates(Candidates, Error, S, Shown, Args, Operator,
                           OperatorLoc, Filter);
}
