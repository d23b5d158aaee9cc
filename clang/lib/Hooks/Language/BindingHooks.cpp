//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Adapters that keep a reference in the address space of its object.
///
//===----------------------------------------------------------------------===//

#include "Hook.h"
#include "clang/Sema/HLSLReferences.h"
#include "clang/Sema/Initialization.h"
#include "clang/Sema/Overload.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

HLSL_DEFINE_HOOK(checkInitLifetimeForBinding, void, Sema &S,
                 const InitializedEntity &Entity, Expr *Init) {
  if (S.getLangOpts().HLSL)
    checkReferenceBinding(S, Entity, Init);
  upstream::checkInitLifetimeForBinding(S, Entity, Init);
}

HLSL_DEFINE_HOOK(BestViableFunctionForBinding, OverloadingResult,
                 OverloadCandidateSet &Candidates, Sema &S, SourceLocation Loc,
                 OverloadCandidate *&Best) {
  if (S.getLangOpts().HLSL)
    dropCandidatesInOtherSpaces(S, Candidates);
  return upstream::BestViableFunctionForBinding(Candidates, S, Loc, Best);
}

HLSL_DEFINE_HOOK(BuildCStyleCastExprForBinding, ExprResult, Sema &S,
                 SourceLocation LParenLoc, TypeSourceInfo *To,
                 SourceLocation RParenLoc, Expr *Operand) {
  if (S.getLangOpts().HLSL &&
      !checkReferenceCast(S, Operand, To->getType(), LParenLoc))
    return ExprError();
  return upstream::BuildCStyleCastExprForBinding(S, LParenLoc, To, RParenLoc,
                                                 Operand);
}

HLSL_DEFINE_HOOK(BuildCXXFunctionalCastExprForBinding, ExprResult, Sema &S,
                 TypeSourceInfo *To, QualType Type, SourceLocation LParenLoc,
                 Expr *Operand, SourceLocation RParenLoc) {
  if (S.getLangOpts().HLSL &&
      !checkReferenceCast(S, Operand, To->getType(), LParenLoc))
    return ExprError();
  return upstream::BuildCXXFunctionalCastExprForBinding(S, To, Type, LParenLoc,
                                                        Operand, RParenLoc);
}

HLSL_DEFINE_HOOK(BuildCXXNamedCastForBinding, ExprResult, Sema &S,
                 SourceLocation Loc, tok::TokenKind Keyword, TypeSourceInfo *To,
                 Expr *Operand, SourceRange AngleBrackets, SourceRange Parens) {
  if (S.getLangOpts().HLSL &&
      !checkReferenceCast(S, Operand, To->getType(), Loc))
    return ExprError();
  return upstream::BuildCXXNamedCastForBinding(S, Loc, Keyword, To, Operand,
                                               AngleBrackets, Parens);
}
