//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// `sizeof`, and constants that are not integers.
///
//===----------------------------------------------------------------------===//

#include "clang/Basic/DiagnosticSema.h"
#include "clang/Basic/HLSLDiagnostics/Expr.h"
#include "clang/Sema/HLSLConversions.h"
#include "clang/Sema/HLSLExpr.h"
#include "clang/Sema/HLSLFlattening.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

namespace {
/// In bytes.
struct Extent {
  uint64_t Size;
  uint64_t Alignment;
};

/// Lays types out as C would if vectors and matrices were arrays.
class Measurer {
public:
  explicit Measurer(const ASTContext &AST) : AST(AST) {}
  Extent measure(QualType T);

private:
  Extent measureRecord(const CXXRecordDecl *Record);

  const ASTContext &AST;
  llvm::SmallDenseMap<const CXXRecordDecl *, Extent> Records;
};
} // namespace

Extent Measurer::measureRecord(const CXXRecordDecl *Record) {
  Extent Whole = {0, 1};
  auto Append = [&Whole](Extent Part) {
    Whole.Size = llvm::alignTo(Whole.Size, Part.Alignment) + Part.Size;
    Whole.Alignment = std::max(Whole.Alignment, Part.Alignment);
  };
  for (const CXXBaseSpecifier &Base : Record->bases())
    Append(measure(Base.getType()));

  // Neighboring bit-fields whose types have one size share storage.
  uint64_t UnitSize = 0, FreeBits = 0;
  for (const FieldDecl *Field : Record->fields()) {
    Extent Part = measure(Field->getType());
    unsigned Bits = Field->isBitField() ? Field->getBitWidthValue() : 0;
    if (Bits && Part.Size == UnitSize && Bits <= FreeBits) {
      FreeBits -= Bits;
      continue;
    }
    if (!Field->isZeroLengthBitField())
      Append(Part);
    UnitSize = Part.Size;
    FreeBits = Bits ? Part.Size * 8 - Bits : 0;
  }
  Whole.Size = llvm::alignTo(Whole.Size, Whole.Alignment);
  return Whole;
}

Extent Measurer::measure(QualType T) {
  if (auto Numeric = NumericType::get(T)) {
    unsigned Width = getNominalWidth(AST, Numeric->Element);
    bool Is16Bit = Width == 16 && AST.getLangOpts().NativeHalfType;
    uint64_t Bytes = Width == 64 ? 8 : Is16Bit ? 2 : 4;
    return {Bytes * Numeric->size(), Bytes};
  }
  if (const ConstantArrayType *Array = AST.getAsConstantArrayType(T)) {
    Extent Element = measure(Array->getElementType());
    return {Element.Size * Array->getZExtSize(), Element.Alignment};
  }
  const CXXRecordDecl *Record = T->getAsCXXRecordDecl();
  if (!Record || Record->isInvalidDecl())
    return {0, 1};
  if (auto Known = Records.find(Record); Known != Records.end())
    return Known->second;
  Extent Whole = measureRecord(Record);
  return Records[Record] = Whole;
}

ExprResult hlsl::buildSizeOf(Sema &S, QualType T, SourceRange Range) {
  const ASTContext &AST = S.Context;
  SourceLocation Loc = Range.getBegin();
  if (T->isInstantiationDependentType() || T->isPlaceholderType())
    return ExprEmpty();
  T = T.getNonReferenceType();
  if (S.RequireCompleteType(Loc, T, diag::err_incomplete_type))
    return ExprError();
  Flattener Flat(AST);
  if (!Flat.isAllNumeric(T)) {
    report(S, Loc, err_sizeof_not_data) << T;
    return ExprError();
  }
  uint64_t Size = Measurer(AST).measure(T).Size;
  if (!llvm::isUInt<32>(Flat.countLeaves(T)) || !llvm::isUInt<32>(Size)) {
    report(S, Loc, err_sizeof_too_large) << T;
    return ExprError();
  }
  Expr *Value = IntegerLiteral::Create(AST, llvm::APInt(32, Size),
                                       AST.UnsignedIntTy, Loc);
  return new (AST) ParenExpr(Loc, Range.getEnd(), Value);
}

void hlsl::allowInConstantExpressions(VarDecl *Variable) {
  QualType T = Variable->getType();
  const Expr *Init = Variable->getInit();
  if (Variable->isInvalidDecl() || isa<ParmVarDecl>(Variable) || !Init ||
      !T.isConstQualified() || T.hasAddressSpace() || T->isDependentType() ||
      T->isIntegralOrEnumerationType() || Init->isValueDependent())
    return;
  SmallVector<PartialDiagnosticAt, 0> Ignored;
  // Clang has tried to evaluate a global already.
  if (Variable->hasGlobalStorage()
          ? Variable->hasConstantInitialization()
          : Variable->checkForConstantInitialization(Ignored))
    Variable->setConstexpr(true);
}
