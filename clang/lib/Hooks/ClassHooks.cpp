//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Adapters for classes, lambdas and the address spaces of methods.
///
//===----------------------------------------------------------------------===//

#include "Hook.h"
#include "clang/AST/ASTLambda.h"
#include "clang/Basic/HLSLDiagnostics/Classes.h"
#include "clang/Sema/HLSLClasses.h"
#include "clang/Sema/HLSLDeprecations.h"
#include "clang/Sema/HLSLExpr.h"
#include "clang/Sema/HLSLLibraryLookup.h"
#include "clang/Sema/HLSLUnions.h"
#include "clang/Sema/ScopeInfo.h"
#include "clang/Sema/Sema.h"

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
  return S.getLangOpts().HLSL && isLambdaCallOperator(S.CurContext)
             ? getThisTypeInLambda(S)
             : upstream::getCurrentThisType(S);
}

HLSL_DEFINE_HOOK(ActOnCXXThis, ExprResult, Sema &S, SourceLocation Loc) {
  ExprResult This = upstream::ActOnCXXThis(S, Loc);
  return S.getLangOpts().HLSL && This.isUsable()
             ? makeThisEvaluable(S, This.get())
             : This;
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

HLSL_DEFINE_HOOK(CheckCompletedCXXClass, void, Sema &S, Scope *Within,
                 CXXRecordDecl *Class) {
  if (S.getLangOpts().HLSL && Class && Class->hasDefinition() &&
      hasConstructors(S.Context.getCanonicalTagType(Class)))
    Class->data().Aggregate = false;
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

HLSL_DEFINE_HOOK(BuildStdInitializerList, QualType, Sema &S, QualType Element,
                 SourceLocation Loc) {
  if (!S.getLangOpts().HLSL)
    return upstream::BuildStdInitializerList(S, Element, Loc);
  report(S, Loc, err_list_has_no_type) << Element;
  return {};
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

HLSL_DEFINE_HOOK(CheckForImmediateInvocation, ExprResult, Sema &S,
                 ExprResult Built, FunctionDecl *Callee) {
  if (!S.getLangOpts().HLSL || !Built.isUsable() || !Callee)
    return upstream::CheckForImmediateInvocation(S, Built, Callee);
  Expr *E = Built.get()->IgnoreImplicit();
  if (auto *Call = dyn_cast<CallExpr>(E)) {
    bool HasObject =
        isa<CXXOperatorCallExpr>(Call) && isa<CXXMethodDecl>(Callee);
    checkReferenceCastArguments(
        S, Callee,
        ArrayRef(Call->getArgs(), Call->getNumArgs()).drop_front(HasObject));
    callMethodInSpace(S, Call);
  } else if (auto *Call = dyn_cast<CXXConstructExpr>(E)) {
    checkReferenceCastArguments(S, Callee,
                                {Call->getArgs(), Call->getNumArgs()});
  }
  return upstream::CheckForImmediateInvocation(S, Built, Callee);
}

HLSL_DEFINE_HOOK(FindInstantiatedDecl, NamedDecl *, Sema &S, SourceLocation Loc,
                 NamedDecl *Old, const MultiLevelTemplateArgumentList &Args,
                 bool IsContext) {
  if (NamedDecl *Local = findLocalInMethodForSpace(S, Old))
    return Local;
  return upstream::FindInstantiatedDecl(S, Loc, Old, Args, IsContext);
}

HLSL_DEFINE_HOOK(ActOnCallExpr, ExprResult, Sema &S, Scope *Within,
                 Expr *Callee, SourceLocation Open, MultiExprArg Args,
                 SourceLocation Close, Expr *Configuration) {
  ExprResult Reopened = reopenOverloads(S, Callee);
  if (Reopened.isInvalid())
    return ExprError();
  return upstream::ActOnCallExpr(S, Within, Reopened.get(), Open, Args, Close,
                                 Configuration);
}

HLSL_DEFINE_HOOK(CreateOverloadedUnaryOp, ExprResult, Sema &S,
                 SourceLocation Loc, UnaryOperatorKind Op,
                 const UnresolvedSetImpl &Functions, Expr *Operand,
                 bool RequiresADL) {
  Operand =
      getObjectOfOperator(S, Operand, UnaryOperator::getOverloadedOperator(Op));
  return upstream::CreateOverloadedUnaryOp(
      S, Loc, Op, Functions, Operand, RequiresADL || isInMethodForSpace(S));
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
