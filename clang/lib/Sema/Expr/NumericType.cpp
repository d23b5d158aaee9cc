//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Which conversions exist among scalars, vectors and matrices, and the type in
/// which operands meet.
///
//===----------------------------------------------------------------------===//

#include "Literals.h"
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

std::string hlsl::spellType(const ASTContext &AST, const NumericType &T) {
  bool IsMinimum = getNominalWidth(AST, T.Element) == 15;
  std::string Name = T.Element.getAsString(AST.getPrintingPolicy());
  if (T.Element->isFloat16Type())
    Name = "min16float";
  else if (T.Element->isIntegerType() && !T.Element->isBooleanType() &&
           !T.Element->isEnumeralType()) {
    unsigned Width = AST.getIntWidth(T.Element);
    Name = T.Element->isSignedIntegerType() ? "int" : "uint";
    if (Width != 32)
      Name = IsMinimum ? "min16" + Name : Name + std::to_string(Width) + "_t";
  }
  if (T.Form == NumericType::Matrix)
    Name += std::to_string(T.Rows) + "x";
  return T.Form == NumericType::Scalar ? Name
                                       : Name + std::to_string(T.Columns);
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

QualType hlsl::getSoleNumericConversion(QualType T) {
  const CXXRecordDecl *Record = T->getAsCXXRecordDecl();
  if (!Record || !Record->hasDefinition())
    return {};
  QualType Only;
  for (const NamedDecl *D : Record->getVisibleConversionFunctions()) {
    const auto *Function = dyn_cast<CXXConversionDecl>(D->getUnderlyingDecl());
    if (!Function || Function->isExplicit())
      continue;
    QualType To = Function->getConversionType().getNonReferenceType();
    To = To.getCanonicalType().getUnqualifiedType();
    if (!NumericType::get(To) || (!Only.isNull() && Only != To))
      return {};
    Only = To;
  }
  return Only;
}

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
