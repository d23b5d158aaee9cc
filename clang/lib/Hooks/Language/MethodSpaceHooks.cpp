//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Adapters that give a method a version for each address space.
///
//===----------------------------------------------------------------------===//

#include "Hook.h"
#include "clang/Sema/HLSLClasses.h"
#include "clang/Sema/HLSLReferences.h"
#include "clang/Sema/Sema.h"
#include "clang/Sema/SemaHLSL.h"

using namespace clang;
using namespace clang::hlsl;

HLSL_DEFINE_HOOK(isTargetAddressSpaceSupersetOf, bool, LangAS Outer,
                 LangAS Inner, const ASTContext &AST) {
  if (Outer == LangAS::Default && isWithinDefaultSpace(Inner))
    return true;
  return upstream::isTargetAddressSpaceSupersetOf(Outer, Inner, AST);
}

HLSL_DEFINE_HOOK(CheckForImmediateInvocation, ExprResult, Sema &S,
                 ExprResult Built, FunctionDecl *Callee) {
  if (S.getLangOpts().HLSL && Built.isUsable() && Callee)
    if (auto *Call = dyn_cast<CallExpr>(Built.get()->IgnoreImplicit()))
      callMethodInSpace(S, Call);
  return upstream::CheckForImmediateInvocation(S, Built, Callee);
}

HLSL_DEFINE_HOOK(ActOnEndOfTranslationUnitForSpaces, void, Sema &S) {
  upstream::ActOnEndOfTranslationUnitForSpaces(S);
  if (S.getLangOpts().HLSL)
    finishMethodsInSpaces(S);
}

HLSL_DEFINE_HOOK(FindInstantiatedDecl, NamedDecl *, Sema &S, SourceLocation Loc,
                 NamedDecl *Old, const MultiLevelTemplateArgumentList &Args,
                 bool IsContext) {
  if (S.getLangOpts().HLSL)
    if (NamedDecl *Local = findLocalInMethodForSpace(S, Old))
      return Local;
  return upstream::FindInstantiatedDecl(S, Loc, Old, Args, IsContext);
}

HLSL_DEFINE_HOOK(BuildCXXThisExprForSpaces, Expr *, Sema &S, SourceLocation Loc,
                 QualType T, bool IsImplicit) {
  if (S.getLangOpts().HLSL && isInMethodForSpace(S))
    T = S.getCurrentThisType();
  return upstream::BuildCXXThisExprForSpaces(S, Loc, T, IsImplicit);
}

HLSL_DEFINE_HOOK(ActOnCallExpr, ExprResult, Sema &S, Scope *Within,
                 Expr *Callee, SourceLocation Open, MultiExprArg Args,
                 SourceLocation Close, Expr *Configuration) {
  if (S.getLangOpts().HLSL) {
    Callee = reopenOverloads(S, Callee).get();
    if (!Callee)
      return ExprError();
  }
  return upstream::ActOnCallExpr(S, Within, Callee, Open, Args, Close,
                                 Configuration);
}

HLSL_DEFINE_HOOK(CreateOverloadedUnaryOpForSpaces, ExprResult, Sema &S,
                 SourceLocation Loc, UnaryOperatorKind Op,
                 const UnresolvedSetImpl &Functions, Expr *Operand,
                 bool RequiresADL) {
  if (S.getLangOpts().HLSL && isInMethodForSpace(S))
    RequiresADL = true;
  return upstream::CreateOverloadedUnaryOpForSpaces(S, Loc, Op, Functions,
                                                    Operand, RequiresADL);
}

HLSL_DEFINE_HOOK(CreateOverloadedBinOpForSpaces, ExprResult, Sema &S,
                 SourceLocation Loc, BinaryOperatorKind Op,
                 const UnresolvedSetImpl &Functions, Expr *LHS, Expr *RHS,
                 bool RequiresADL, bool AllowRewritten,
                 FunctionDecl *Defaulted) {
  if (S.getLangOpts().HLSL && isInMethodForSpace(S))
    RequiresADL = true;
  return upstream::CreateOverloadedBinOpForSpaces(
      S, Loc, Op, Functions, LHS, RHS, RequiresADL, AllowRewritten, Defaulted);
}

HLSL_DEFINE_HOOK(handleInitializationForSpaces, bool, SemaHLSL &S, VarDecl *VD,
                 Expr *&Init) {
  VD->setType(adoptSpace(S.SemaRef, VD->getType(), Init));
  return upstream::handleInitializationForSpaces(S, VD, Init);
}

HLSL_DEFINE_HOOK(BuildCStyleCastExprForSpaces, ExprResult, Sema &S,
                 SourceLocation LParenLoc, TypeSourceInfo *To,
                 SourceLocation RParenLoc, Expr *Operand) {
  if (S.getLangOpts().HLSL)
    To = adoptSpace(S, To, Operand, LParenLoc);
  return upstream::BuildCStyleCastExprForSpaces(S, LParenLoc, To, RParenLoc,
                                                Operand);
}

HLSL_DEFINE_HOOK(BuildCXXNamedCastForSpaces, ExprResult, Sema &S,
                 SourceLocation Loc, tok::TokenKind Keyword, TypeSourceInfo *To,
                 Expr *Operand, SourceRange AngleBrackets, SourceRange Parens) {
  if (S.getLangOpts().HLSL)
    To = adoptSpace(S, To, Operand, Loc);
  return upstream::BuildCXXNamedCastForSpaces(S, Loc, Keyword, To, Operand,
                                              AngleBrackets, Parens);
}
