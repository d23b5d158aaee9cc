//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Lays out types in buffers. docs/interface.md has the rules as a table.
///
//===----------------------------------------------------------------------===//

#include "BufferLayout.h"
#include "../Vulkan/EmitVulkan.h"
#include "TypeNames.h"
#include "clang/Basic/HLSLDiagnostics/Interface.h"
#include "clang/Basic/HLSLDiagnostics/Unions.h"
#include "clang/Sema/HLSLAttributes.h"
#include "clang/Sema/HLSLLayout.h"
#include "clang/Sema/HLSLLibrary.h"
#include "llvm/IR/Module.h"

using namespace clang;
using namespace clang::hlsl;
using llvm::alignTo;
using llvm::shader::BufferType;
using llvm::shader::ScalarKind;
using llvm::shader::VulkanLayout;

/// The size of a register of a constant buffer.
static constexpr unsigned RowSize = 16;
/// Bounds the work on structs that double at every level; see docs/limits.md.
static constexpr unsigned MaxMembers = 1U << 18;

bool hlsl::isVulkan(const ModuleEmitter &M) {
  return M.Module.getTargetTriple().isSPIRV();
}

ScalarKind hlsl::getScalarKind(ModuleEmitter &M, QualType T) {
  T = getScalarTypeOf(T);
  llvm::Type *Lowered = M.Types.lower(T);
  if (isMinPrecision(M.AST, T))
    Lowered =
        M.Types.lower(Lowered->isIntegerTy() ? M.AST.IntTy : M.AST.FloatTy);
  if (Lowered->isFloatingPointTy())
    return Lowered->isHalfTy()    ? ScalarKind::F16
           : Lowered->isFloatTy() ? ScalarKind::F32
                                  : ScalarKind::F64;
  bool Signed = T->isSignedIntegerOrEnumerationType();
  switch (Lowered->getScalarSizeInBits()) {
  case 1:
    return ScalarKind::Bool;
  case 16:
    return Signed ? ScalarKind::I16 : ScalarKind::U16;
  case 64:
    return Signed ? ScalarKind::I64 : ScalarKind::U64;
  default:
    return Signed ? ScalarKind::I32 : ScalarKind::U32;
  }
}

unsigned hlsl::getScalarSize(ScalarKind Kind) {
  using K = ScalarKind;
  if (llvm::is_contained({K::I16, K::U16, K::F16}, Kind))
    return 2;
  return llvm::is_contained({K::I64, K::U64, K::F64}, Kind) ? 8 : 4;
}

namespace {

struct Rules {
  /// A vector aligns to its size, not to that of its components.
  bool AlignVectors = false;
  /// A vector in a struct may start anywhere if it crosses no row.
  bool PackVectors = false;
  /// Arrays, matrices and structs start on a row, and so do their elements.
  bool AlignToRows = false;
  /// The next member may follow right after the last scalar of an aggregate.
  bool ReuseTails = false;
};

struct Layout {
  BufferType Type;
  uint64_t Size = 0;
  unsigned Alignment = 1;
  /// What `alignas` asks for, which no rule of packing overrides.
  unsigned Requested = 1;
  /// Its scalars are adjacent, as those of a matrix with one row may be.
  bool IsVector = false;
};

class LayoutBuilder {
public:
  LayoutBuilder(ModuleEmitter &M, BufferUse Use, SourceLocation Loc)
      : M(M), Use(Use), Rule(getRules(M, Use)), Loc(Loc) {}

  Layout layOut(QualType T, bool RowMajor);
  Layout layOutArray(Layout Element, uint64_t Count);
  BufferType layOutVariables(ArrayRef<const VarDecl *> Variables);

private:
  static Rules getRules(const ModuleEmitter &M, BufferUse Use);
  Layout layOutVector(QualType T, unsigned Count);
  Layout layOutMatrix(const ConstantMatrixType &T, bool RowMajor);
  void addBitFields(BufferType &Struct, const RecordDecl &Record);
  Layout layOutRecord(const RecordDecl &Record);
  Layout layOutUnion(const RecordDecl &Union);
  Layout layOutAddress(const RecordDecl &Pointer);
  Layout layOutInline(QualType T, const SpirvTypeInfo &Info);
  Layout layOutMember(const NamedDecl *D, QualType T);
  void applyAlignas(Layout &To, const Decl *D) const;
  uint64_t place(const Layout &Member, uint64_t End) const;
  uint64_t placeField(const Layout &Member, uint64_t End) const;
  bool takesMinPrecisionRow(QualType T) const;
  std::optional<uint64_t> getExplicitOffset(const NamedDecl *D,
                                            const Layout &Member);
  void checkOverlap(const BufferType &Struct,
                    ArrayRef<const NamedDecl *> Members);

  DiagnosticBuilder diagnose(SourceLocation At, const DiagInfo &Info) {
    return report(M.AST.getDiagnostics(), At, Info);
  }

  ModuleEmitter &M;
  BufferUse Use;
  Rules Rule;
  SourceLocation Loc;
  unsigned NumMembers = 0;
  bool TooLarge = false;
};

} // namespace

Rules LayoutBuilder::getRules(const ModuleEmitter &M, BufferUse Use) {
  VulkanLayout Layout =
      isVulkan(M) ? M.Interface.Flags.Layout : VulkanLayout::DirectX;
  Rules Result;
  if (Use == BufferUse::ByteAddress || Layout == VulkanLayout::Scalar)
    return Result;
  if (Layout == VulkanLayout::DirectX) {
    Result.PackVectors = Result.AlignToRows = Result.ReuseTails =
        Use != BufferUse::Structured;
    return Result;
  }
  Result.AlignVectors = true;
  Result.PackVectors = Layout == VulkanLayout::Default;
  Result.AlignToRows = Use == BufferUse::Constant;
  return Result;
}

Layout LayoutBuilder::layOutVector(QualType T, unsigned Count) {
  Layout Result;
  Result.Type.Shape =
      Count == 1 ? BufferType::Kind::Scalar : BufferType::Kind::Vector;
  Result.Type.Scalar = getScalarKind(M, T);
  Result.Type.Columns = Count;
  Result.Type.MinPrecision = isMinPrecision(M.AST, T);
  if (Count == 1 && T->isVectorType())
    Result.Type.WrittenShape = BufferType::Kind::Vector;
  unsigned Size = getScalarSize(Result.Type.Scalar);
  Result.Size = Size * Count;
  Result.Alignment =
      Rule.AlignVectors ? Size * llvm::PowerOf2Ceil(Count) : Size;
  Result.IsVector = true;
  return Result;
}

Layout LayoutBuilder::layOutMatrix(const ConstantMatrixType &T, bool RowMajor) {
  unsigned Rows = T.getNumRows(), Columns = T.getNumColumns();
  // Outside DirectX's constant buffers, one row or column is just a vector.
  bool IsVector = !Rule.ReuseTails && (Rows == 1 || Columns == 1);
  if (IsVector && isVulkan(M))
    RowMajor = Rows == 1;
  unsigned Count = RowMajor ? Rows : Columns;
  Layout Result = layOutVector(T.getElementType(), RowMajor ? Columns : Rows);
  ScalarKind Scalar = Result.Type.Scalar;
  unsigned Stride = Result.Size;
  // DXC leaves room for 32-bit scalars at the end of a 16-bit matrix.
  if (Rule.ReuseTails && !isVulkan(M) && getScalarSize(Scalar) == 2)
    Result.Size *= 2;
  if (Count > 1) {
    Result = layOutArray(std::move(Result), Count);
    Stride = Result.Type.Stride;
  } else if (Rule.ReuseTails) {
    Stride = alignTo(Stride, RowSize);
  }
  Result.Type = {};
  Result.Type.Shape = BufferType::Kind::Matrix;
  Result.Type.Scalar = Scalar;
  Result.Type.MinPrecision = isMinPrecision(M.AST, T.getElementType());
  Result.Type.Rows = Rows;
  Result.Type.Columns = Columns;
  Result.Type.RowMajor = RowMajor;
  Result.Type.Stride = Stride;
  return Result;
}

Layout LayoutBuilder::layOutArray(Layout Element, uint64_t Count) {
  Layout Result;
  Result.Alignment = Element.Alignment;
  if (Rule.AlignToRows && Element.Size)
    Result.Alignment = std::max(Result.Alignment, RowSize);
  uint64_t Stride = alignTo(Element.Size, Result.Alignment);
  Result.Size = llvm::SaturatingMultiply(Stride, Count);
  if (Rule.ReuseTails && Count)
    Result.Size -= Stride - Element.Size;
  Result.Type.Shape = BufferType::Kind::Array;
  Result.Type.Count = Count;
  Result.Type.Stride = Stride;
  Result.Type.Members.push_back(std::move(Element.Type));
  return Result;
}

/// The first offset from \p End on that suits \p Member.
uint64_t LayoutBuilder::place(const Layout &Member, uint64_t End) const {
  End = alignTo(End, Member.Requested);
  if (!Member.IsVector || !Rule.PackVectors)
    return alignTo(End, Member.Alignment);
  unsigned Scalar = getScalarSize(Member.Type.Scalar);
  uint64_t Offset = alignTo(End, Scalar > 4 ? Member.Alignment : Scalar);
  return Offset % RowSize + Member.Size > RowSize ? alignTo(Offset, RowSize)
                                                  : Offset;
}

/// In a struct of a DirectX constant buffer, DXC starts a matrix where it would
/// start with the default orientation.
uint64_t LayoutBuilder::placeField(const Layout &Member, uint64_t End) const {
  const BufferType &T = Member.Type;
  End = alignTo(End, Member.Requested);
  if (T.Shape != BufferType::Kind::Matrix || !Rule.ReuseTails || isVulkan(M))
    return place(Member, End);
  if ((M.Language.RowMajor ? T.Rows : T.Columns) > 1)
    return alignTo(End, RowSize);
  Layout Vector;
  Vector.Type.Scalar = T.Scalar;
  Vector.Alignment = getScalarSize(T.Scalar);
  Vector.Size = uint64_t(Vector.Alignment) * T.Rows * T.Columns;
  Vector.IsVector = true;
  return place(Vector, End);
}

/// On DirectX, min16 variables share a row only with each other. DXC counts
/// bool matrices among them, but no struct.
bool LayoutBuilder::takesMinPrecisionRow(QualType T) const {
  if (isVulkan(M) || M.AST.getLangOpts().NativeHalfType)
    return false;
  if (T->isMatrixType() && getScalarTypeOf(T)->isBooleanType())
    return true;
  return isMinPrecision(M.AST, T);
}

/// Whether \p Member, at \p Offset, breaks the rule of `packoffset`: what does
/// not start a row is a vector that ends in it.
static bool crossesRow(const Layout &Member, uint64_t Offset) {
  return Offset % RowSize != 0 &&
         (!Member.IsVector || Offset % RowSize + Member.Size > RowSize);
}

std::optional<uint64_t> LayoutBuilder::getExplicitOffset(const NamedDecl *D,
                                                         const Layout &Member) {
  std::vector<llvm::shader::SpirvDecoration> Decorations = getDecorations(D);
  if (std::optional<unsigned> Given =
          takeDecoration(Decorations, spirv::DecorationOffset))
    return Given;
  AttrRef A = findAttr(D, AttrId::Offset);
  if (!A)
    A = findAttr(D, AttrId::PackOffset);
  std::optional<uint64_t> Offset = A.getInt();
  // In a cbuffer, a register says nothing about the offset.
  if (!A && D && !isa<HLSLBufferDecl>(D->getDeclContext()))
    for (AttrRef Register : findAllAttrs(D, AttrId::Register))
      if (Register.getString() == "c") {
        A = Register;
        Offset = uint64_t(*Register.getInt(1)) * RowSize;
      }
  if (!Offset)
    return std::nullopt;
  // Vulkan's validator judges by the layout that the device is said to allow.
  bool Suits = isVulkan(M) ? *Offset % getScalarSize(Member.Type.Scalar) == 0 ||
                                 !Member.IsVector
                           : place(Member, *Offset) == *Offset;
  if (!Suits)
    diagnose(A.getLocation(), err_offset_misaligned) << *Offset << D;
  else if (isVulkan(M) && !findAttr(D, AttrId::Offset) &&
           crossesRow(Member, *Offset))
    diagnose(A.getLocation(),
             Rule.AlignVectors ? err_offset_misaligned : warn_offset_misaligned)
        << *Offset << D;
  return Offset;
}

void LayoutBuilder::checkOverlap(const BufferType &Struct,
                                 ArrayRef<const NamedDecl *> Members) {
  SmallVector<std::pair<unsigned, unsigned>> Order;
  for (auto [Index, Member] : llvm::enumerate(Struct.Members))
    if (Member.Size)
      Order.emplace_back(Member.Offset, Index);
  llvm::sort(Order);
  for (auto [First, Second] : llvm::zip(Order, llvm::drop_begin(Order, 1)))
    if (Second.first - First.first < Struct.Members[First.second].Size)
      diagnose(Members[Second.second]->getLocation(), err_offset_overlap)
          << Members[Second.second] << Members[First.second];
}

void LayoutBuilder::applyAlignas(Layout &To, const Decl *D) const {
  To.Requested = Measurer(M.AST).getRequestedAlignment(D);
  To.Alignment = std::max(To.Alignment, To.Requested);
}

Layout LayoutBuilder::layOutMember(const NamedDecl *D, QualType T) {
  Layout Member = layOut(T, isRowMajor(M.AST, D, T));
  applyAlignas(Member, D);
  // A cbuffer's member is no variable in SPIR-V, and its offset is its own.
  Member.Type.Decorations = getDecorations(D);
  takeDecoration(Member.Type.Decorations, spirv::DecorationOffset);
  Member.Type.Name = isa<VarDecl>(D) && !isVulkan(M)
                         ? D->getQualifiedNameAsString()
                         : D->getNameAsString();
  return Member;
}

void LayoutBuilder::addBitFields(BufferType &Struct, const RecordDecl &Record) {
  const LoweredRecord &Lowered = M.Types.lowerRecord(&Record);
  for (const FieldDecl *Field : Record.fields()) {
    if (!Field->isBitField() || Field->isZeroLengthBitField())
      continue;
    BufferType &Unit = Struct.Members[Lowered.Fields.at(Field).Member];
    BufferType &Part = Unit.BitFields.emplace_back();
    Part.Scalar = getScalarKind(M, Field->getType());
    Part.Name = Field->getName();
    Part.Bits = Field->getBitWidthValue();
  }
}

Layout LayoutBuilder::layOutRecord(const RecordDecl &Record) {
  Layout Result;
  Result.Type.Shape = BufferType::Kind::Struct;
  Result.Type.TypeName =
      isVulkan(M) ? getRecordName(Record)
                  : spellType(M.AST, M.AST.getCanonicalTagType(&Record));
  Result.Alignment = Rule.AlignToRows ? RowSize : 1;
  applyAlignas(Result, &Record);

  SmallVector<const NamedDecl *> Members;
  uint64_t End = 0;
  bool HasExplicit = false;
  for (const RecordMember &Part : M.Types.lowerRecord(&Record).Members) {
    Members.push_back(Part.Field ? static_cast<const NamedDecl *>(Part.Field)
                                 : Part.Type->getAsRecordDecl());
    Layout Member = layOutMember(Members.back(), Part.Type);
    std::optional<uint64_t> Explicit = getExplicitOffset(Part.Field, Member);
    HasExplicit |= Explicit.has_value();
    End = Explicit.value_or(placeField(Member, End));
    Member.Type.Offset = End;
    End += Member.Size;
    Result.Size = std::max(Result.Size, End);
    Result.Alignment = std::max(Result.Alignment, Member.Alignment);
    Result.Type.Members.push_back(std::move(Member.Type));
  }
  if (HasExplicit)
    checkOverlap(Result.Type, Members);
  addBitFields(Result.Type, Record);
  if (!Rule.ReuseTails)
    Result.Size = alignTo(Result.Size, Result.Alignment);
  Result.Size = alignTo(Result.Size, Result.Requested);
  return Result;
}

/// The members lie in the words as they do on DirectX, whatever the rules.
Layout LayoutBuilder::layOutUnion(const RecordDecl &Union) {
  QualType T = M.AST.getCanonicalTagType(&Union);
  if (Use == BufferUse::Constant || Use == BufferUse::Texture)
    diagnose(Loc, err_union_in_constant_buffer) << T;
  Layout Result;
  Result.Type.Shape = BufferType::Kind::Struct;
  Result.Type.TypeName =
      isVulkan(M) ? getRecordName(Union) : spellType(M.AST, T);
  Result.Alignment = Measurer(M.AST).measure(T).Alignment;
  for (const RecordMember &Part : M.Types.lowerRecord(&Union).Members) {
    Layout Words = layOut(Part.Type, /*RowMajor=*/false);
    Words.Type.Name = "words";
    Result.Size = Words.Size;
    Result.Type.Members.push_back(std::move(Words.Type));
  }
  return Result;
}

/// Unlike other structs, a vk::BufferPointer starts no row.
Layout LayoutBuilder::layOutAddress(const RecordDecl &Pointer) {
  Layout Result = layOutRecord(Pointer);
  Result.Type.IsAddress = true;
  Result.Size = Result.Alignment = Result.Type.Members.front().Size;
  return Result;
}

Layout LayoutBuilder::layOutInline(QualType T, const SpirvTypeInfo &Info) {
  Layout Result;
  Result.Type.InlineType = M.Types.getInlineIndex(T);
  Result.Size = Info.Size;
  Result.Alignment = Info.Alignment;
  return Result;
}

Layout LayoutBuilder::layOut(QualType T, bool RowMajor) {
  Layout Result;
  Result.Type.Shape = BufferType::Kind::Opaque;
  if (TooLarge || getResourceInfo(T))
    return Result;
  const ConstantArrayType *Array = M.AST.getAsConstantArrayType(T);
  // SPIR-V has no array of no elements.
  if (Array && !(Array->isZeroSize() && isVulkan(M)))
    Result = layOutArray(layOut(Array->getElementType(), RowMajor),
                         Array->getZExtSize());
  else if (const auto *Matrix = T->getAs<ConstantMatrixType>())
    Result = layOutMatrix(*Matrix, RowMajor);
  else if (const auto *Vector = T->getAs<VectorType>())
    Result = layOutVector(T, Vector->getNumElements());
  else if (T->isArithmeticType() || T->isEnumeralType())
    Result = layOutVector(T, 1);
  else if (std::optional<SpirvTypeInfo> Inline = getSpirvType(T))
    Result = layOutInline(T, *Inline);
  else if (getVulkanBuiltIn(T) == VulkanBuiltIn::BufferPointer &&
           !T->isIncompleteType())
    Result = layOutAddress(*T->getAsRecordDecl());
  else if (T->isUnionType() && !T->isIncompleteType())
    Result = layOutUnion(*T->getAsRecordDecl());
  else if (T->isRecordType() && !T->isIncompleteType())
    Result = layOutRecord(*T->getAsRecordDecl());
  else
    diagnose(Loc, err_buffer_type) << T.getUnqualifiedType();

  if (!TooLarge && (Result.Size > UINT_MAX || ++NumMembers > MaxMembers)) {
    diagnose(Loc, err_buffer_too_large) << MaxMembers;
    TooLarge = true;
  }
  Result.Type.Size = Result.Size;
  return Result;
}

BufferType LayoutBuilder::layOutVariables(ArrayRef<const VarDecl *> Variables) {
  SmallVector<Layout, 0> Members;
  SmallVector<std::optional<uint64_t>> Offsets;
  // The variables without an offset come after all that have one.
  uint64_t End = 0;
  for (const VarDecl *VD : Variables) {
    Loc = VD->getLocation();
    Members.push_back(layOutMember(VD, VD->getType()));
    Offsets.push_back(getExplicitOffset(VD, Members.back()));
    if (Offsets.back() &&
        !(isVulkan(M) && isa<HLSLBufferDecl>(VD->getDeclContext())))
      End = std::max(End, *Offsets.back() + Members.back().Size);
  }

  auto HasPackOffset = [](const VarDecl *VD) {
    return bool(findAttr(VD, AttrId::PackOffset));
  };
  if (const auto *Other = llvm::find_if_not(Variables, HasPackOffset);
      Other != Variables.end() && llvm::any_of(Variables, HasPackOffset))
    diagnose((*Other)->getLocation(), warn_packoffset_mixed) << *Other;

  BufferType Result;
  Result.Shape = BufferType::Kind::Struct;
  bool InMinPrecisionRow = false;
  for (auto [VD, Member, Offset] : zip_equal(Variables, Members, Offsets)) {
    if (!Offset) {
      bool IsMin = takesMinPrecisionRow(VD->getType());
      if (!VD->getType()->isArrayType() &&
          std::exchange(InMinPrecisionRow, IsMin) != IsMin)
        End = alignTo(End, RowSize);
      Offset = place(Member, End);
    }
    End = std::max(End, *Offset + Member.Size);
    if (End > UINT_MAX && !std::exchange(TooLarge, true))
      diagnose(VD->getLocation(), err_buffer_too_large) << MaxMembers;
    Member.Type.Offset = *Offset;
    Result.Members.push_back(std::move(Member.Type));
  }
  Result.Size = End;
  if (!TooLarge)
    checkOverlap(Result, SmallVector<const NamedDecl *>(Variables));
  return Result;
}

BufferType hlsl::layOutType(ModuleEmitter &M, BufferUse Use,
                            const WrittenType &T) {
  return LayoutBuilder(M, Use, T.Loc)
      .layOut(T.Type, isRowMajor(M.AST, T.Owner, T.Type))
      .Type;
}

BufferType hlsl::layOutElements(ModuleEmitter &M, const WrittenType &Element) {
  LayoutBuilder Builder(M, BufferUse::Structured, Element.Loc);
  // For DXIL, DXC sees only the modifiers of matrices in structs.
  bool RowMajor = isVulkan(M) ? isRowMajor(M.AST, Element.Owner, Element.Type)
                              : M.Language.RowMajor;
  return Builder.layOutArray(Builder.layOut(Element.Type, RowMajor), 0).Type;
}

BufferType hlsl::layOutVariables(ModuleEmitter &M, BufferUse Use,
                                 ArrayRef<const VarDecl *> Variables) {
  return LayoutBuilder(M, Use, {}).layOutVariables(Variables);
}
