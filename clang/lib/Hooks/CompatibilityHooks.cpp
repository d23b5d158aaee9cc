//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Adapters for DXC's warnings, and for what only DXC accepts.
///
//===----------------------------------------------------------------------===//

#include "Hook.h"
#include "clang/Sema/HLSLCasts.h"
#include "clang/Sema/HLSLCompatibility.h"
#include "clang/Sema/HLSLExpr.h"
#include "clang/Sema/HLSLOverload.h"
#include "clang/Sema/Initialization.h"
#include "clang/Sema/Overload.h"
#include "clang/Sema/Sema.h"
#include "clang/Sema/SemaHLSL.h"

using namespace clang;
using namespace clang::hlsl;

HLSL_DEFINE_HOOK(PerformInitializationForDXC, ExprResult,
                 InitializationSequence &Sequence, Sema &S,
                 const InitializedEntity &Entity,
                 const InitializationKind &Kind, MultiExprArg Args,
                 QualType *ResultType) {
  if (S.getLangOpts().HLSL && Args.size() == 1) {
    diagnoseCoherence(S, Entity, Args[0]);
    diagnoseCommaInInitializer(S, Entity, Args[0]);
    if (ExprResult E =
            buildLegacyInitialization(S, Entity, Kind.getLocation(), Args);
        !E.isUnset())
      return E;
  }
  return upstream::PerformInitializationForDXC(Sequence, S, Entity, Kind, Args,
                                               ResultType);
}

HLSL_DEFINE_HOOK(ActOnOutParamExprForDXC, ExprResult, SemaHLSL &Self,
                 ParmVarDecl *Parameter, Expr *Argument) {
  if (isOutParameter(Parameter))
    if (ExprResult E =
            buildLegacyOutArgument(Self.SemaRef, Parameter, Argument);
        !E.isUnset())
      return E;
  return upstream::ActOnOutParamExprForDXC(Self, Parameter, Argument);
}

HLSL_DEFINE_HOOK(CreateBuiltinBinOpForDXC, ExprResult, Sema &S,
                 SourceLocation Loc, BinaryOperatorKind Op, Expr *LHS,
                 Expr *RHS, bool ForFold) {
  if (S.getLangOpts().HLSL && BinaryOperator::isAssignmentOp(Op)) {
    diagnoseCoherence(S, LHS, RHS);
    if (ExprResult E = buildLegacyAssignment(S, Loc, Op, LHS, RHS);
        !E.isUnset())
      return E;
  }
  return upstream::CreateBuiltinBinOpForDXC(S, Loc, Op, LHS, RHS, ForFold);
}

HLSL_DEFINE_HOOK(CreateOverloadedBinOpForDXC, ExprResult, Sema &S,
                 SourceLocation Loc, BinaryOperatorKind Op,
                 const UnresolvedSetImpl &Functions, Expr *LHS, Expr *RHS,
                 bool RequiresADL, bool AllowRewritten,
                 FunctionDecl *Defaulted) {
  if (S.getLangOpts().HLSL && BinaryOperator::isAssignmentOp(Op)) {
    diagnoseCoherence(S, LHS, RHS);
    if (ExprResult E = buildLegacyAssignment(S, Loc, Op, LHS, RHS);
        !E.isUnset())
      return E;
  }
  return upstream::CreateOverloadedBinOpForDXC(
      S, Loc, Op, Functions, LHS, RHS, RequiresADL, AllowRewritten, Defaulted);
}

HLSL_DEFINE_HOOK(CreateBuiltinUnaryOpForDXC, ExprResult, Sema &S,
                 SourceLocation Loc, UnaryOperatorKind Op, Expr *Operand,
                 bool IsAfterAmp) {
  if (S.getLangOpts().HLSL && UnaryOperator::isIncrementDecrementOp(Op))
    Operand = getLegacyLValue(S, Operand);
  if (S.getLangOpts().HLSL && Op == UO_AddrOf)
    allowIndexPastEnd(S, Operand);
  return upstream::CreateBuiltinUnaryOpForDXC(S, Loc, Op, Operand, IsAfterAmp);
}

HLSL_DEFINE_HOOK(PerformImplicitObjectArgumentInitializationForDXC, ExprResult,
                 Sema &S, Expr *Object, NestedNameSpecifier Qualifier,
                 NamedDecl *Found, CXXMethodDecl *Method) {
  if (S.getLangOpts().HLSL)
    Object = getLegacyObject(S, Object, Method);
  return upstream::PerformImplicitObjectArgumentInitializationForDXC(
      S, Object, Qualifier, Found, Method);
}

HLSL_DEFINE_HOOK(AddOverloadCandidateForDXC, void, Sema &S,
                 FunctionDecl *Function, DeclAccessPair Found,
                 ArrayRef<Expr *> Args, OverloadCandidateSet &Candidates,
                 bool SuppressUserConversions, bool PartialOverloading,
                 bool AllowExplicit, bool AllowExplicitConversions,
                 CallExpr::ADLCallKind ADL, ConversionSequenceList Conversions,
                 OverloadCandidateParamOrder Order, bool AggregateDeduction,
                 bool StrictPackMatch) {
  if (S.getLangOpts().HLSL)
    keepArguments(S, Candidates, Function, Args);
  upstream::AddOverloadCandidateForDXC(
      S, Function, Found, Args, Candidates, SuppressUserConversions,
      PartialOverloading, AllowExplicit, AllowExplicitConversions, ADL,
      Conversions, Order, AggregateDeduction, StrictPackMatch);
}

HLSL_DEFINE_HOOK(AddMethodCandidateForDXC, void, Sema &S, CXXMethodDecl *Method,
                 DeclAccessPair Found, CXXRecordDecl *Context, QualType Object,
                 Expr::Classification ObjectKind, ArrayRef<Expr *> Args,
                 OverloadCandidateSet &Candidates, bool SuppressUserConversions,
                 bool PartialOverloading, ConversionSequenceList Conversions,
                 OverloadCandidateParamOrder Order, bool StrictPackMatch) {
  if (S.getLangOpts().HLSL)
    keepArguments(S, Candidates, Method, Args);
  upstream::AddMethodCandidateForDXC(
      S, Method, Found, Context, Object, ObjectKind, Args, Candidates,
      SuppressUserConversions, PartialOverloading, Conversions, Order,
      StrictPackMatch);
}

HLSL_DEFINE_HOOK(BestViableFunctionForDXC, OverloadingResult,
                 OverloadCandidateSet &Candidates, Sema &S, SourceLocation Loc,
                 OverloadCandidate *&Best) {
  OverloadingResult Result =
      upstream::BestViableFunctionForDXC(Candidates, S, Loc, Best);
  return S.getLangOpts().HLSL ? resolveAsDXC(S, Loc, Candidates, Result, Best)
                              : Result;
}

HLSL_DEFINE_HOOK(NoteCandidatesForDXC, void, OverloadCandidateSet &Candidates,
                 PartialDiagnosticAt Error, Sema &S,
                 OverloadCandidateDisplayKind Shown, ArrayRef<Expr *> Args,
                 StringRef Operator, SourceLocation OperatorLoc,
                 llvm::function_ref<bool(OverloadCandidate &)> Filter) {
  upstream::NoteCandidatesForDXC(Candidates, Error, S, Shown, Args, Operator,
                                 OperatorLoc, Filter);
  if (S.getLangOpts().HLSL && isAmbiguousCall(Candidates, Shown))
    noteDXCChoice(S, Error.first, Candidates, Args);
}
