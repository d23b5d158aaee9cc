//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The byte layout of data, and `sizeof`, `alignof` and `offsetof`.
///
//===----------------------------------------------------------------------===//

#include "clang/AST/Attr.h"
#include "clang/Basic/DiagnosticSema.h"
#include "clang/Basic/HLSLDiagnostics/Expr.h"
#include "clang/Sema/HLSLConversions.h"
#include "clang/Sema/HLSLFlattening.h"
#include "clang/Sema/HLSLLayout.h"
#include "clang/Sema/HLSLVulkan.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

uint64_t Measurer::getRequestedAlignment(const Decl *D) {
  uint64_t Alignment = 1;
  if (!D)
    return Alignment;
  for (const auto *A : D->specific_attrs<AlignedAttr>()) {
    if (A->isAlignmentDependent() || A->isAlignmentErrorDependent())
      continue;
    Alignment = std::max<uint64_t>(
        Alignment, A->isAlignmentExpr()
                       ? A->getAlignment(D->getASTContext()) / 8
                       : measure(A->getAlignmentType()->getType()).Alignment);
  }
  return Alignment;
}

Extent Measurer::measureRecord(const CXXRecordDecl *Record) {
  Extent Whole = {0, getRequestedAlignment(Record)};
  auto Append = [&](const Decl *D, Extent Part) {
    uint64_t Offset =
        Record->isUnion() ? 0 : llvm::alignTo(Whole.Size, Part.Alignment);
    Offsets[{Record, D}] = Offset;
    Whole.Size = std::max(Whole.Size, Offset + Part.Size);
    Whole.Alignment = std::max(Whole.Alignment, Part.Alignment);
    Whole.Grain = std::min(Whole.Grain, Part.Grain);
  };
  for (const CXXBaseSpecifier &Base : Record->bases())
    Append(Base.getType()->getAsCXXRecordDecl(), measure(Base.getType()));

  // Neighboring bit-fields whose types have one size share storage.
  uint64_t UnitSize = 0, FreeBits = 0;
  for (const FieldDecl *Field : Record->fields()) {
    Extent Part = measure(Field->getType());
    Part.Alignment = std::max(Part.Alignment, getRequestedAlignment(Field));
    unsigned Bits = Field->isBitField() ? Field->getBitWidthValue() : 0;
    if (Bits && Part.Size == UnitSize && Bits <= FreeBits) {
      FreeBits -= Bits;
      continue;
    }
    if (!Field->isZeroLengthBitField())
      Append(Field, Part);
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
    unsigned Bytes = Width == 64 ? 8 : Is16Bit ? 2 : 4;
    return {uint64_t(Bytes) * Numeric->size(), Bytes, Bytes};
  }
  if (const ArrayType *Array = AST.getAsArrayType(T)) {
    Extent Whole = measure(Array->getElementType());
    const auto *Sized = dyn_cast<ConstantArrayType>(Array);
    Whole.Size *= Sized ? Sized->getZExtSize() : 0;
    return Whole;
  }
  if (std::optional<SpirvTypeInfo> Inline = getSpirvType(T))
    return {Inline->Size, Inline->Alignment};
  const CXXRecordDecl *Record = T->getAsCXXRecordDecl();
  if (!Record || Record->isInvalidDecl() || !Record->hasDefinition())
    return {};
  if (auto Known = Records.find(Record); Known != Records.end())
    return Known->second;
  Extent Whole = measureRecord(Record);
  return Records[Record] = Whole;
}

uint64_t Measurer::getOffset(const CXXRecordDecl *Record, const Decl *Part) {
  measure(AST.getCanonicalTagType(Record));
  return Offsets.lookup({Record, Part});
}

static bool hasSize(Flattener &Flat, QualType T) {
  if (Flat.isAllNumeric(T))
    return true;
  T = QualType(T->getBaseElementTypeUnsafe(), 0);
  if (std::optional<SpirvTypeInfo> Inline = getSpirvType(T))
    return !Inline->IsOpaque;
  return isAggregate(T) &&
         llvm::all_of(getRecordParts(T), [&](const RecordPart &Part) {
           return hasSize(Flat, Part.Type);
         });
}

/// Nothing after an error.
static std::optional<Extent> measureData(Sema &S, Measurer &Layout, QualType T,
                                         SourceLocation Loc) {
  if (S.RequireCompleteType(Loc, T, diag::err_incomplete_type))
    return std::nullopt;
  Flattener Flat(S.Context);
  if (!hasSize(Flat, T)) {
    report(S, Loc, err_sizeof_not_data) << T;
    return std::nullopt;
  }
  Extent Whole = Layout.measure(T);
  if (!llvm::isUInt<32>(Flat.countLeaves(T)) || !llvm::isUInt<32>(Whole.Size)) {
    report(S, Loc, err_sizeof_too_large) << T;
    return std::nullopt;
  }
  return Whole;
}

static Expr *buildBytes(const ASTContext &AST, uint64_t Bytes,
                        SourceRange Range) {
  Expr *Value = IntegerLiteral::Create(AST, llvm::APInt(64, Bytes).trunc(32),
                                       AST.UnsignedIntTy, Range.getBegin());
  return new (AST) ParenExpr(Range.getBegin(), Range.getEnd(), Value);
}

ExprResult hlsl::buildLayoutTrait(Sema &S, UnaryExprOrTypeTrait Trait,
                                  QualType T, const Expr *Operand,
                                  SourceRange Range) {
  if (!llvm::is_contained({UETT_SizeOf, UETT_AlignOf, UETT_PreferredAlignOf},
                          Trait) ||
      T->isInstantiationDependentType() || T->isPlaceholderType())
    return ExprEmpty();
  T = T.getNonReferenceType();
  if (Trait != UETT_SizeOf)
    T = S.Context.getBaseElementType(T);
  Measurer Layout(S.Context);
  std::optional<Extent> Whole = measureData(S, Layout, T, Range.getBegin());
  if (!Whole)
    return ExprError();
  if (Trait == UETT_SizeOf)
    return buildBytes(S.Context, Whole->Size, Range);
  const Decl *Named = Operand ? Operand->getReferencedDeclOfCallee() : nullptr;
  return buildBytes(
      S.Context,
      std::max(Whole->Alignment, Layout.getRequestedAlignment(Named)), Range);
}

ExprResult hlsl::foldOffsetOf(Sema &S, ExprResult Checked) {
  auto *E = dyn_cast_if_present<OffsetOfExpr>(Checked.get());
  if (!E || E->isInstantiationDependent())
    return Checked;
  Measurer Layout(S.Context);
  QualType T = E->getTypeSourceInfo()->getType();
  if (!measureData(S, Layout, T, E->getBeginLoc()))
    return ExprError();
  uint64_t Offset = 0;
  for (unsigned I : llvm::seq(E->getNumComponents())) {
    const OffsetOfNode &Step = E->getComponent(I);
    const CXXRecordDecl *Record = T->getAsCXXRecordDecl();
    if (Step.getKind() == OffsetOfNode::Field) {
      T = Step.getField()->getType();
      Offset += Layout.getOffset(Record, Step.getField());
    } else if (Step.getKind() == OffsetOfNode::Base) {
      T = Step.getBase()->getType();
      Offset += Layout.getOffset(Record, T->getAsCXXRecordDecl());
    } else {
      llvm::APSInt Index;
      if (S.VerifyIntegerConstantExpression(
               E->getIndexExpr(Step.getArrayExprIndex()), &Index)
              .isInvalid())
        return ExprError();
      T = S.Context.getAsArrayType(T)->getElementType();
      Offset += Index.extOrTrunc(64).getZExtValue() * Layout.measure(T).Size;
    }
  }
  return buildBytes(S.Context, Offset, E->getSourceRange());
}
