//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Adapters that refuse to change a cast.
///
//===----------------------------------------------------------------------===//

#include "Hook.h"
#include "clang/Sema/HLSLCasts.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

HLSL_DEFINE_HOOK(CreateBuiltinBinOpForCasts, ExprResult, Sema &S,
                 SourceLocation Loc, BinaryOperatorKind Op, Expr *LHS,
                 Expr *RHS, bool ForFold) {
  if (S.getLangOpts().HLSL && BinaryOperator::isAssignmentOp(Op) &&
      !checkIsNotCast(S, LHS, LValueUse::Modify))
    return ExprError();
  return upstream::CreateBuiltinBinOpForCasts(S, Loc, Op, LHS, RHS, ForFold);
}

HLSL_DEFINE_HOOK(CreateBuiltinUnaryOpForCasts, ExprResult, Sema &S,
                 SourceLocation Loc, UnaryOperatorKind Op, Expr *Operand,
                 bool IsAfterAmp) {
  if (S.getLangOpts().HLSL && UnaryOperator::isIncrementDecrementOp(Op) &&
      !checkIsNotCast(S, Operand, LValueUse::Modify))
    return ExprError();
  return upstream::CreateBuiltinUnaryOpForCasts(S, Loc, Op, Operand,
                                                IsAfterAmp);
}

HLSL_DEFINE_HOOK(PerformImplicitObjectArgumentInitializationForCasts,
                 ExprResult, Sema &S, Expr *Object,
                 NestedNameSpecifier Qualifier, NamedDecl *Found,
                 CXXMethodDecl *Method) {
  if (S.getLangOpts().HLSL && !checkMethodOnCast(S, Object, Method))
    return ExprError();
  return upstream::PerformImplicitObjectArgumentInitializationForCasts(
      S, Object, Qualifier, Found, Method);
}
