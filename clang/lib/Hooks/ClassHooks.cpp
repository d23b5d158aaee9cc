//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Adapters for classes, lambdas and arrays as values.
///
//===----------------------------------------------------------------------===//

#include "Hook.h"
#include "clang/AST/ASTLambda.h"
#include "clang/Sema/DeclSpec.h"
#include "clang/Sema/HLSLClasses.h"
#include "clang/Sema/HLSLCompletion.h"
#include "clang/Sema/HLSLDeprecations.h"
#include "clang/Sema/HLSLExpr.h"
#include "clang/Sema/HLSLLibraryLookup.h"
#include "clang/Sema/HLSLUnions.h"
#include "clang/Sema/Initialization.h"
#include "clang/Sema/ScopeInfo.h"
#include "clang/Sema/Sema.h"
#include "clang/Sema/TemplateDeduction.h"

using namespace clang;
using namespace clang::hlsl;

HLSL_DEFINE_HOOK(setLangDefaults, void, LangOptions &Options, Language Kind,
                 const llvm::Triple &Target, std::vector<std::string> &Includes,
                 LangStandard::Kind Standard) {
  upstream::setLangDefaults(Options, Kind, Target, Includes, Standard);
  enableClassFeatures(Options);
}

HLSL_DEFINE_HOOK(ActOnLambdaIntroducer, void, Sema &S,
                 LambdaIntroducer &Introducer, Scope *Current) {
  if (S.getLangOpts().HLSL)
    checkClassFeature(S, Introducer.Range.getBegin(), "lambdas");
  upstream::ActOnLambdaIntroducer(S, Introducer, Current);
}

HLSL_DEFINE_HOOK(getCurrentThisType, QualType, Sema &S) {
  QualType This = S.getLangOpts().HLSL && isLambdaCallOperator(S.CurContext)
                      ? getThisTypeInLambda(S)
                      : upstream::getCurrentThisType(S);
  return !This.isNull() && Completer::isSearching(S)
             ? S.Context.getPointerType(This)
             : This;
}

HLSL_DEFINE_HOOK(ActOnCXXThis, ExprResult, Sema &S, SourceLocation Loc) {
  ExprResult This = upstream::ActOnCXXThis(S, Loc);
  return S.getLangOpts().HLSL && This.isUsable()
             ? makeThisEvaluable(S, This.get())
             : This;
}

HLSL_DEFINE_HOOK(BuildCXXThisExpr, Expr *, Sema &S, SourceLocation Loc,
                 QualType T, bool IsImplicit) {
  Expr *This = upstream::BuildCXXThisExpr(S, Loc, T, IsImplicit);
  return S.getLangOpts().HLSL ? makeThisEvaluable(S, This) : This;
}

HLSL_DEFINE_HOOK(CheckCXXThisCapture, bool, Sema &S, SourceLocation Loc,
                 bool IsExplicit, bool Builds, const unsigned *StopAt,
                 bool ByCopy) {
  bool Failed =
      upstream::CheckCXXThisCapture(S, Loc, IsExplicit, Builds, StopAt, ByCopy);
  if (S.getLangOpts().HLSL)
    retypeThisCaptures(S, Loc);
  return Failed;
}

HLSL_DEFINE_HOOK(CaptureHasSideEffects, bool, Sema &S,
                 const sema::Capture &Capture) {
  return (S.getLangOpts().HLSL && Capture.isThisCapture()) ||
         upstream::CaptureHasSideEffects(S, Capture);
}

HLSL_DEFINE_HOOK(InitializeFromForCaptures, void,
                 InitializationSequence &Sequence, Sema &S,
                 const InitializedEntity &Entity,
                 const InitializationKind &Kind, MultiExprArg Args,
                 bool TopLevelOfInitList, bool TreatUnavailableAsInvalid) {
  if (S.getLangOpts().HLSL && Args.size() == 1)
    matchCaptureSpace(Entity, Args[0]);
  upstream::InitializeFromForCaptures(Sequence, S, Entity, Kind, Args,
                                      TopLevelOfInitList,
                                      TreatUnavailableAsInvalid);
}

HLSL_DEFINE_HOOK(CheckCompletedCXXClass, void, Sema &S, Scope *Within,
                 CXXRecordDecl *Class) {

  upstream::CheckCompletedCXXClass(S, Within, Class);
  if (!Class || !S.getLangOpts().HLSL)
    return;
  checkUnion(S, Class);
  warnOfDeprecations(S, *Class);
}

HLSL_DEFINE_HOOK(deduceVarTypeFromInitializer, QualType, Sema &S, VarDecl *VD,
                 DeclarationName Name, QualType Written, TypeSourceInfo *Source,
                 SourceRange Range, bool IsDirect, Expr *Init) {
  if (S.getLangOpts().HLSL && Init)
    if (QualType T = deduceArrayCopy(S, Written, Init); !T.isNull())
      return T;
  return upstream::deduceVarTypeFromInitializer(S, VD, Name, Written, Source,
                                                Range, IsDirect, Init);
}

HLSL_DEFINE_HOOK(
    DeduceTemplateArgumentsForArrays, TemplateDeductionResult, Sema &S,
    FunctionTemplateDecl *Template, TemplateArgumentListInfo *Explicit,
    ArrayRef<Expr *> Args, FunctionDecl *&Specialization,
    sema::TemplateDeductionInfo &Info, bool PartialOverloading,
    bool AggregateDeduction, bool PartialOrdering, QualType ObjectType,
    Expr::Classification ObjectKind, bool ForAddress,
    llvm::function_ref<bool(ArrayRef<QualType>, bool)> CheckNonDependent) {
  std::optional<TemplateArgumentListInfo> FromArrays;
  if (S.getLangOpts().HLSL)
    FromArrays = deduceFromArrayValues(S, Template, Explicit, Args);
  if (FromArrays)
    Explicit = &*FromArrays;
  return upstream::DeduceTemplateArgumentsForArrays(
      S, Template, Explicit, Args, Specialization, Info, PartialOverloading,
      AggregateDeduction, PartialOrdering, ObjectType, ObjectKind, ForAddress,
      CheckNonDependent);
}

HLSL_DEFINE_HOOK(BuildStdInitializerList, QualType, Sema &S, QualType Element,
                 SourceLocation Loc) {
  if (S.getLangOpts().HLSL)
    return refuseListAsValue(S, Element, Loc);
  return upstream::BuildStdInitializerList(S, Element, Loc);
}

HLSL_DEFINE_HOOK(BuildDeclRefExpr, DeclRefExpr *, Sema &S, ValueDecl *D,
                 QualType T, ExprValueKind Kind,
                 const DeclarationNameInfo &Name,
                 NestedNameSpecifierLoc Qualifier, NamedDecl *Found,
                 SourceLocation TemplateLoc,
                 const TemplateArgumentListInfo *Args) {
  T = dropSpaceOfCopiedCapture(S, D, asPlainArray(S.Context, T));
  return upstream::BuildDeclRefExpr(S, D, T, Kind, Name, Qualifier, Found,
                                    TemplateLoc, Args);
}

HLSL_DEFINE_HOOK(CreateOverloadedUnaryOp, ExprResult, Sema &S,
                 SourceLocation Loc, UnaryOperatorKind Op,
                 const UnresolvedSetImpl &Functions, Expr *Operand,
                 bool RequiresADL) {
  Operand =
      getObjectOfOperator(S, Operand, UnaryOperator::getOverloadedOperator(Op));
  return upstream::CreateOverloadedUnaryOp(S, Loc, Op, Functions, Operand,
                                           RequiresADL);
}

HLSL_DEFINE_HOOK(CreateOverloadedBinOp, ExprResult, Sema &S, SourceLocation Loc,
                 BinaryOperatorKind Op, const UnresolvedSetImpl &Functions,
                 Expr *LHS, Expr *RHS, bool RequiresADL, bool AllowRewritten,
                 FunctionDecl *Defaulted) {
  LHS = getObjectOfOperator(S, LHS, BinaryOperator::getOverloadedOperator(Op));
  return upstream::CreateOverloadedBinOp(
      S, Loc, Op, Functions, LHS, RHS, RequiresADL, AllowRewritten, Defaulted);
}

HLSL_DEFINE_HOOK(CreateOverloadedArraySubscriptExpr, ExprResult, Sema &S,
                 SourceLocation Open, SourceLocation Close, Expr *Base,
                 MultiExprArg Indices) {
  return upstream::CreateOverloadedArraySubscriptExpr(
      S, Open, Close, getObjectOfOperator(S, Base, OO_Subscript), Indices);
}

HLSL_DEFINE_HOOK(BuildCallToObjectOfClassType, ExprResult, Sema &S,
                 Scope *Within, Expr *Object, SourceLocation Open,
                 MultiExprArg Args, SourceLocation Close) {
  return upstream::BuildCallToObjectOfClassType(
      S, Within, getObjectOfOperator(S, Object, OO_Call), Open, Args, Close);
}
