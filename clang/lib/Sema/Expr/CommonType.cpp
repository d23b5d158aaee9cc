//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The type in which the operands of a built-in operator meet.
///
//===----------------------------------------------------------------------===//

#include "Literals.h"
#include "clang/AST/ASTContext.h"
#include "clang/Sema/HLSLConversions.h"
#include "clang/Sema/HLSLEnvironment.h"

using namespace clang;
using namespace clang::hlsl;

static QualType combineElements(const ASTContext &AST, QualType A, QualType B) {
  if (A.isNull() || A == B)
    return B;
  if (B.isNull())
    return A;
  A = getArithmeticType(A);
  B = getArithmeticType(B);
  if (A->isRealFloatingType() != B->isRealFloatingType())
    return A->isRealFloatingType() ? A : B;
  if (getNominalWidth(AST, A) < getNominalWidth(AST, B))
    std::swap(A, B);
  // As in DXC, and unlike C++, a narrower unsigned operand still wins the sign.
  if (A->isSignedIntegerType() && B->isUnsignedIntegerType() &&
      !B->isBooleanType())
    return AST.getCorrespondingUnsignedType(A);
  return A;
}

/// The type that the untyped literal \p E has if no operand gives it another.
static QualType getDefaultElement(const ASTContext &AST, const Expr *E,
                                  QualType Element) {
  if (Element->isRealFloatingType())
    return AST.FloatTy;
  if (getNominalWidth(AST, Element) <= 32)
    return Element;
  return getLiteralValue(AST, E) > INT32_MAX ? AST.UnsignedIntTy : AST.IntTy;
}

QualType hlsl::getCommonElementType(const ASTContext &AST,
                                    ArrayRef<const Expr *> Operands) {
  QualType Typed, Literal;
  for (const Expr *E : Operands) {
    NumericType T = *NumericType::get(E->getType());
    if (isUntypedLiteral(AST, E) && (T.isFloating() || fitsIn32Bits(AST, E)))
      Literal =
          combineElements(AST, Literal, getDefaultElement(AST, E, T.Element));
    else
      Typed = combineElements(AST, Typed, T.Element);
  }
  if (Typed.isNull() || Literal.isNull())
    return Typed.isNull() ? Literal : Typed;
  if (Literal->isRealFloatingType() && !Typed->isRealFloatingType())
    return Literal;
  return Typed->isBooleanType() ? AST.IntTy : getArithmeticType(Typed);
}

std::optional<NumericType>
hlsl::getCommonType(const ASTContext &AST, ArrayRef<const Expr *> Operands) {
  std::optional<NumericType> Common;
  bool ElementsDiffer = false;
  for (const Expr *E : Operands) {
    std::optional<NumericType> Next = NumericType::get(E->getType());
    if (!Next)
      return std::nullopt;
    if (!Common) {
      Common = Next;
      continue;
    }
    if (Next->Element != Common->Element) {
      if (Next->Element->isScopedEnumeralType() ||
          Common->Element->isScopedEnumeralType())
        return std::nullopt;
      ElementsDiffer = true;
    }
    // The larger shape if the other converts to it, and the first on a tie.
    if (Next->size() > Common->size())
      std::swap(Next, Common);
    if (!classifyShapeChange(*Next, *Common))
      std::swap(Next, Common);
    if (!classifyShapeChange(*Next, *Common))
      return std::nullopt;
  }
  if (Common && ElementsDiffer)
    Common->Element = getCommonElementType(AST, Operands);
  return Common;
}
