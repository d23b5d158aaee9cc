//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Adapters for explicit casts.
///
//===----------------------------------------------------------------------===//

#include "Hook.h"
#include "clang/Sema/HLSLCasts.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

HLSL_DEFINE_HOOK(BuildCStyleCastExpr, ExprResult, Sema &S,
                 SourceLocation LParenLoc, TypeSourceInfo *To,
                 SourceLocation RParenLoc, Expr *Operand) {
  if (S.getLangOpts().HLSL)
    if (ExprResult E = buildCStyleCast(S, To, {LParenLoc, RParenLoc}, Operand);
        !E.isUnset())
      return E;
  return upstream::BuildCStyleCastExpr(S, LParenLoc, To, RParenLoc, Operand);
}

HLSL_DEFINE_HOOK(BuildCXXFunctionalCastExpr, ExprResult, Sema &S,
                 TypeSourceInfo *To, QualType Type, SourceLocation LParenLoc,
                 Expr *Operand, SourceLocation RParenLoc) {
  if (S.getLangOpts().HLSL)
    if (ExprResult E =
            buildFunctionalCast(S, To, Type, {LParenLoc, RParenLoc}, Operand);
        !E.isUnset())
      return E;
  return upstream::BuildCXXFunctionalCastExpr(S, To, Type, LParenLoc, Operand,
                                              RParenLoc);
}

HLSL_DEFINE_HOOK(BuildCXXNamedCast, ExprResult, Sema &S, SourceLocation Loc,
                 tok::TokenKind Keyword, TypeSourceInfo *To, Expr *Operand,
                 SourceRange AngleBrackets, SourceRange Parens) {
  if (S.getLangOpts().HLSL)
    if (ExprResult E =
            buildNamedCast(S, Loc, Keyword, To, AngleBrackets, Parens, Operand);
        !E.isUnset())
      return E;
  return upstream::BuildCXXNamedCast(S, Loc, Keyword, To, Operand,
                                     AngleBrackets, Parens);
}
