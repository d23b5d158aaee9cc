//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Which conversions exist among scalars, vectors and matrices.
///
//===----------------------------------------------------------------------===//

#include "clang/AST/ASTContext.h"
#include "clang/AST/DeclCXX.h"
#include "clang/Sema/HLSLConversions.h"

using namespace clang;
using namespace clang::hlsl;

QualType NumericType::getType(const ASTContext &AST) const {
  switch (Form) {
  case Scalar:
    return Element;
  case Vector:
    return AST.getExtVectorType(Element, Columns);
  case Matrix:
    return AST.getConstantMatrixType(Element, Rows, Columns);
  }
  llvm_unreachable("unknown form");
}

QualType hlsl::getArithmeticType(QualType Element) {
  if (!Element->isUnscopedEnumerationType())
    return Element;
  const EnumDecl *Enum = Element->getAsEnumDecl();
  QualType Integer =
      Enum->isFixed() ? Enum->getIntegerType() : Enum->getPromotionType();
  return Integer.getCanonicalType().getUnqualifiedType();
}

unsigned hlsl::getNominalWidth(const ASTContext &AST, QualType Element) {
  if (Element->isBooleanType())
    return 1;
  if (Element->isHalfType())
    return 16;
  if (Element->isFloat16Type())
    return 15;
  unsigned Width = AST.getTypeSize(Element);
  return Width == 16 && !AST.getLangOpts().NativeHalfType ? 15 : Width;
}

std::optional<ShapeChange> hlsl::classifyShapeChange(const NumericType &From,
                                                     const NumericType &To) {
  if (From.hasShapeOf(To))
    return ShapeChange::None;
  if (From.size() == 1)
    return To.size() == 1 ? ShapeChange::Reshape : ShapeChange::Splat;
  if (To.size() == 1)
    return ShapeChange::Truncation;
  if (From.Form == To.Form) {
    if (To.Rows <= From.Rows && To.Columns <= From.Columns)
      return ShapeChange::Truncation;
    return std::nullopt;
  }

  // One is a vector and the other a matrix.
  if (From.size() == To.size())
    return ShapeChange::Reshape;
  const NumericType &Matrix = From.Form == NumericType::Matrix ? From : To;
  if (To.size() < From.size() && (Matrix.Rows == 1 || Matrix.Columns == 1))
    return ShapeChange::Truncation;
  return std::nullopt;
}

static std::optional<ElementChange>
classifyElementChange(const ASTContext &AST, QualType From, QualType To) {
  if (From == To)
    return ElementChange::None;
  if (To->isEnumeralType() || From->isScopedEnumeralType())
    return std::nullopt;
  From = getArithmeticType(From);
  if (From == To)
    return ElementChange::Promotion;
  bool HoldsEveryValue =
      From->isRealFloatingType() == To->isRealFloatingType() &&
      getNominalWidth(AST, From) < getNominalWidth(AST, To) &&
      !(From->isSignedIntegerType() && To->isUnsignedIntegerType());
  return HoldsEveryValue ? ElementChange::Promotion : ElementChange::Conversion;
}

std::optional<Conversion> hlsl::classifyConversion(const ASTContext &AST,
                                                   const NumericType &From,
                                                   const NumericType &To) {
  auto Element = classifyElementChange(AST, From.Element, To.Element);
  auto Shape = classifyShapeChange(From, To);
  if (!Element || !Shape)
    return std::nullopt;
  return Conversion{*Element, *Shape};
}
