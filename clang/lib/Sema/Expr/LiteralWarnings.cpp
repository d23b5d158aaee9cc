//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// From HLSL 202x a literal without a suffix has 32 bits. Warns where that
/// gives another value than the 64 bits of HLSL 2021.
///
//===----------------------------------------------------------------------===//

#include "Literals.h"
#include "clang/Basic/HLSLCompilation.h"
#include "clang/Basic/HLSLDiagnostics/Compatibility.h"
#include "clang/Sema/HLSLConversions.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;
using llvm::APFloat;
using llvm::APSInt;

template <typename NumberT> static std::string print(const NumberT &Number) {
  SmallString<32> Text;
  Number.toString(Text);
  return Text.str().str();
}

/// The value of \p E now, if it is made of literals without a suffix.
static std::optional<APValue> getTypedValue(Sema &S, const Expr *E) {
  Expr::EvalResult Result;
  if (!getOptions(S).TypedLiterals || E->isValueDependent() ||
      S.inTemplateInstantiation() || !hasOnlyBareLiterals(S.Context, E) ||
      !E->EvaluateAsRValue(Result, S.Context))
    return std::nullopt;
  return Result.Val;
}

static void compareIntegers(Sema &S, const Expr *E, APSInt Now, QualType To) {
  std::optional<int64_t> Wide = evaluateWideInteger(E);
  if (!Wide || Now.getBitWidth() == 64)
    return;
  APSInt Before = APSInt::get(*Wide);
  if (To->isIntegerType())
    for (APSInt *Value : {&Now, &Before})
      *Value = To->isBooleanType()
                   ? APSInt::get(!Value->isZero())
                   : APSInt(Value->extOrTrunc(S.Context.getIntWidth(To)),
                            To->isUnsignedIntegerType());
  if (!APSInt::isSameValue(Now, Before))
    report(S, E->getExprLoc(), warn_literal_value)
        << print(Now) << print(Before) << E->getSourceRange();
}

static void compareDoubles(Sema &S, const Expr *E, APFloat Now) {
  std::optional<APFloat> Before = evaluateWideFloat(S.Context, E);
  bool LosesInfo;
  Now.convert(APFloat::IEEEdouble(), APFloat::rmNearestTiesToEven, &LosesInfo);
  if (Before && !Before->isNaN() && *Before != Now)
    report(S, E->getExprLoc(), warn_literal_value)
        << print(Now) << print(*Before) << E->getSourceRange();
}

void hlsl::diagnoseLiteralValue(Sema &S, const Expr *E, QualType Element) {
  bool IsFloating = E->getType()->isRealFloatingType();
  if (IsFloating && Element != S.Context.DoubleTy)
    return;
  std::optional<APValue> Now = getTypedValue(S, E);
  if (Now && Now->isInt())
    compareIntegers(S, E, Now->getInt(), Element);
  else if (Now && Now->isFloat())
    compareDoubles(S, E, Now->getFloat());
}

void hlsl::diagnoseLiteralSign(Sema &S, BinaryOperatorKind Op, const Expr *LHS,
                               const Expr *RHS) {
  const ASTContext &AST = S.Context;
  if (!getOptions(S).TypedLiterals ||
      !(BinaryOperator::isRelationalOp(Op) || Op == BO_Div || Op == BO_Rem))
    return;
  for (auto [Literal, Other] : {std::pair(LHS, RHS), {RHS, LHS}})
    if (Literal->getType() == AST.UnsignedIntTy &&
        NumericType::get(Other->getType())->Element == AST.IntTy &&
        hasOnlyBareLiterals(AST, Literal) && !hasOnlyBareLiterals(AST, Other))
      report(S, Literal->getExprLoc(), warn_literal_sign)
          << BinaryOperator::getOpcodeStr(Op) << Literal->getSourceRange();
}
