//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Adapters for explicit casts and `out` arguments.
///
//===----------------------------------------------------------------------===//

#include "Hook.h"
#include "clang/Sema/HLSLCasts.h"
#include "clang/Sema/HLSLClasses.h"
#include "clang/Sema/HLSLCompatibility.h"
#include "clang/Sema/HLSLPointers.h"
#include "clang/Sema/Sema.h"
#include "clang/Sema/SemaHLSL.h"

using namespace clang;

static bool preparePointerCast(Sema &S, Expr *&Operand, TypeSourceInfo *&To,
                               SourceLocation Loc) {
  Operand = hlsl::useThisAsPointer(S, Operand, To->getType());
  if (QualType T = hlsl::adoptSpace(S, To->getType(), Operand);
      T != To->getType())
    To = S.Context.getTrivialTypeSourceInfo(T, Loc);
  return hlsl::checkPointerCast(S, Operand, To->getType(), Loc);
}

HLSL_DEFINE_HOOK(BuildCStyleCastExpr, ExprResult, Sema &S,
                 SourceLocation LParenLoc, TypeSourceInfo *To,
                 SourceLocation RParenLoc, Expr *Operand) {
  if (S.getLangOpts().HLSL) {
    if (!preparePointerCast(S, Operand, To, LParenLoc))
      return ExprError();
    ExprResult E = buildCStyleCast(S, To, {LParenLoc, RParenLoc}, Operand);
    if (!E.isUnset())
      return E;
  }
  return upstream::BuildCStyleCastExpr(S, LParenLoc, To, RParenLoc, Operand);
}

HLSL_DEFINE_HOOK(BuildCXXFunctionalCastExpr, ExprResult, Sema &S,
                 TypeSourceInfo *To, QualType Type, SourceLocation LParenLoc,
                 Expr *Operand, SourceLocation RParenLoc) {
  if (S.getLangOpts().HLSL) {
    if (!checkPointerCast(S, Operand, To->getType(), LParenLoc))
      return ExprError();
    ExprResult E =
        buildFunctionalCast(S, To, Type, {LParenLoc, RParenLoc}, Operand);
    if (!E.isUnset())
      return E;
  }
  return upstream::BuildCXXFunctionalCastExpr(S, To, Type, LParenLoc, Operand,
                                              RParenLoc);
}

HLSL_DEFINE_HOOK(BuildCXXNamedCast, ExprResult, Sema &S, SourceLocation Loc,
                 tok::TokenKind Keyword, TypeSourceInfo *To, Expr *Operand,
                 SourceRange AngleBrackets, SourceRange Parens) {
  if (S.getLangOpts().HLSL) {
    if (!preparePointerCast(S, Operand, To, Loc))
      return ExprError();
    ExprResult E =
        buildNamedCast(S, Loc, Keyword, To, AngleBrackets, Parens, Operand);
    if (!E.isUnset())
      return E;
  }
  return upstream::BuildCXXNamedCast(S, Loc, Keyword, To, Operand,
                                     AngleBrackets, Parens);
}

HLSL_DEFINE_HOOK(ActOnOutParamExpr, ExprResult, SemaHLSL &Self,
                 ParmVarDecl *Parameter, Expr *Argument) {
  if (!isOutParameter(Parameter))
    return Argument;
  return buildLegacyOutArgument(Self.SemaRef, Parameter, Argument);
}
