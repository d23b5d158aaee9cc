//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Adapters for overload resolution and const methods.
///
//===----------------------------------------------------------------------===//

#include "Hook.h"
#include "clang/Sema/HLSLCasts.h"
#include "clang/Sema/HLSLCompatibility.h"
#include "clang/Sema/HLSLInitList.h"
#include "clang/Sema/HLSLLegacyCalls.h"
#include "clang/Sema/HLSLOverload.h"
#include "clang/Sema/HLSLReferences.h"
#include "clang/Sema/Sema.h"

using namespace clang;

static void computeConversions(Sema &S, const OverloadCandidateSet &Candidates,
                               const FunctionDecl *Function,
                               ArrayRef<Expr *> Args,
                               ConversionSequenceList Conversions) {
  if (hlsl::LegacyCalls *Legacy = hlsl::LegacyCalls::get(S);
      Legacy && Args.size() >= Legacy->Pending[&Candidates].size())
    Legacy->Pending[&Candidates].assign(Args.begin(), Args.end());
  hlsl::computeArgumentConversions(S, Function, Args, Conversions);
  for (auto [Arg, Parameter, Conversion] :
       llvm::zip(Args, Function->parameters(), Conversions)) {
    QualType T = Parameter->getType().getNonReferenceType();
    if (!hlsl::isInitListFor(T, Arg))
      continue;
    if (hlsl::mayInitializeWithList(S, T, cast<InitListExpr>(Arg)))
      Conversion.setAsIdentityConversion(T);
    else
      Conversion.setBad(BadConversionSequence::no_conversion, Arg, T);
    hlsl::bindToTemporary(Conversion, Parameter->getType());
  }
}

/// Null if upstream had the function already.
static OverloadCandidate *getAdded(OverloadCandidateSet &Candidates,
                                   ConversionSequenceList Conversions) {
  if (Candidates.begin() == Candidates.end())
    return nullptr;
  OverloadCandidate *Last = std::prev(Candidates.end());
  return Last->Conversions.data() == Conversions.data() ? Last : nullptr;
}

HLSL_DEFINE_HOOK(AddOverloadCandidate, void, Sema &S, FunctionDecl *Function,
                 DeclAccessPair Found, ArrayRef<Expr *> Args,
                 OverloadCandidateSet &Candidates, bool SuppressUserConversions,
                 bool PartialOverloading, bool AllowExplicit,
                 bool AllowExplicitConversions, CallExpr::ADLCallKind ADL,
                 ConversionSequenceList Conversions,
                 OverloadCandidateParamOrder Order, bool AggregateDeduction,
                 bool StrictPackMatch) {
  bool IsOurs = S.getLangOpts().HLSL && !isa<CXXMethodDecl>(Function) &&
                Conversions.empty() && !Args.empty();
  if (IsOurs) {
    Conversions = Candidates.allocateConversionSequences(Args.size());
    computeConversions(S, Candidates, Function, Args, Conversions);
  }
  upstream::AddOverloadCandidate(
      S, Function, Found, Args, Candidates, SuppressUserConversions,
      PartialOverloading, AllowExplicit, AllowExplicitConversions, ADL,
      Conversions, Order, AggregateDeduction, StrictPackMatch);
  if (IsOurs)
    if (OverloadCandidate *Added = getAdded(Candidates, Conversions))
      rejectBadConversions(*Added);
}

HLSL_DEFINE_HOOK(AddMethodCandidate, void, Sema &S, CXXMethodDecl *Method,
                 DeclAccessPair Found, CXXRecordDecl *Context, QualType Object,
                 Expr::Classification ObjectKind, ArrayRef<Expr *> Args,
                 OverloadCandidateSet &Candidates, bool SuppressUserConversions,
                 bool PartialOverloading, ConversionSequenceList Conversions,
                 OverloadCandidateParamOrder Order, bool StrictPackMatch) {
  bool IsOurs =
      S.getLangOpts().HLSL && Conversions.empty() &&
      Candidates.getKind() != OverloadCandidateSet::CSK_AddressOfOverloadSet;
  bool DropsConst = IsOurs && dropsConstFromObject(Object, Method);
  if (IsOurs) {
    Conversions = Candidates.allocateConversionSequences(Args.size() + 1);
    computeConversions(S, Candidates, Method, Args, Conversions.drop_front());
  }
  upstream::AddMethodCandidate(
      S, Method, Found, Context,
      DropsConst ? Object.getUnqualifiedType() : Object, ObjectKind, Args,
      Candidates, SuppressUserConversions, PartialOverloading, Conversions,
      Order, StrictPackMatch);
  OverloadCandidate *Added =
      IsOurs ? getAdded(Candidates, Conversions) : nullptr;
  if (!Added)
    return;
  rejectBadConversions(*Added);
  if (DropsConst && Added->Viable)
    markAsLastResort(Conversions.front());
}

HLSL_DEFINE_HOOK(CheckNonDependentConversions, bool, Sema &S,
                 FunctionTemplateDecl *Template, ArrayRef<QualType> Parameters,
                 ArrayRef<Expr *> Args, OverloadCandidateSet &Candidates,
                 ConversionSequenceList &Conversions,
                 Sema::CheckNonDependentConversionsFlag Flag,
                 CXXRecordDecl *Context, QualType Object,
                 Expr::Classification ObjectKind,
                 OverloadCandidateParamOrder Order) {
  return !S.getLangOpts().HLSL &&
         upstream::CheckNonDependentConversions(
             S, Template, Parameters, Args, Candidates, Conversions, Flag,
             Context, Object, ObjectKind, Order);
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
  if (S.getLangOpts().HLSL)
    dropCandidatesInOtherSpaces(S, Candidates);
  OverloadingResult Result =
      upstream::BestViableFunction(Candidates, S, Loc, Best);
  if (S.getLangOpts().HLSL && Result == OR_Success)
    diagnoseTieBreak(
        S, Loc, Candidates, *Best,
        [&](const OverloadCandidate &A, const OverloadCandidate &B) {
          return upstream::isBetterOverloadCandidate(
              S, A, B, Loc, Candidates.getKind(), false);
        });
  if (S.getLangOpts().HLSL && Result == OR_Success)
    keepFinalShapeChange(*Best);
  return LegacyCalls::get(S) ? resolveAsDXC(S, Loc, Candidates, Result, Best)
                             : Result;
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
  auto IsViableBuiltin = [](const OverloadCandidate &Candidate) {
    return Candidate.Viable && !Candidate.Function;
  };
  if (!S.getLangOpts().HLSL || Shown != OCD_AmbiguousCandidates ||
      llvm::any_of(Candidates, IsViableBuiltin))
    return upstream::NoteCandidates(Candidates, std::move(Error), S, Shown,
                                    Args, Operator, OperatorLoc, Filter);
  S.Diag(Error.first, Error.second);
  explainAmbiguity(S, Error.first, Candidates, Args);
}

HLSL_DEFINE_HOOK(PerformImplicitObjectArgumentInitialization, ExprResult,
                 Sema &S, Expr *Object, NestedNameSpecifier Qualifier,
                 NamedDecl *Found, CXXMethodDecl *Method) {
  if (S.getLangOpts().HLSL) {
    if (!Method->isConst() && getUnderlyingCast(Object))
      Object = getLegacyLValue(S, Object);
    if (!checkMethodOnCast(S, Object, Method))
      return ExprError();
    if (dropsConstFromObject(Object->getType(), Method))
      Object = buildNonConstObject(S, Object, Method).get();
    if (!Object)
      return ExprError();
  }
  return upstream::PerformImplicitObjectArgumentInitialization(
      S, Object, Qualifier, Found, Method);
}
