//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The SPIR-V types of buffers, with their layout decorations.
///
//===----------------------------------------------------------------------===//

#include "BufferTypes.h"
#include "../Resources.h"
#include "../VulkanOps.h"

using namespace llvm;
using namespace llvm::vulkan;
using shader::BufferType;
using spv::Decoration;
using Kind = BufferType::Kind;

static const BufferType &stripArrays(const BufferType &Ty) {
  return Ty.Shape == Kind::Array ? stripArrays(Ty.Members.front()) : Ty;
}

static bool isOpaque(const BufferType &Ty) {
  return stripArrays(Ty).Shape == Kind::Opaque;
}

/// The matrix whose layout a member of type \p Ty must state, if any.
static const BufferType *getDecoratedMatrix(const BufferType &Ty) {
  const BufferType &Element = stripArrays(Ty);
  return Element.Shape == Kind::Matrix &&
                 getMatrixStorage(Element) == MatrixStorage::Matrix
             ? &Element
             : nullptr;
}

bool vulkan::has16BitScalar(const BufferType &Ty) {
  if (Ty.Shape == Kind::Array || Ty.Shape == Kind::Struct)
    return any_of(Ty.Members, has16BitScalar);
  return Ty.Shape != Kind::Opaque && getByteSize(Ty.Scalar) == 2;
}

Id BufferTypes::getVector(shader::ScalarKind Scalar, unsigned Count) {
  return Out.getType(getVectorOrScalar(getStoredType(Ctx, Scalar), Count),
                     isSigned(Scalar));
}

Id BufferTypes::getMatrix(const BufferType &Matrix) {
  unsigned Elements = Matrix.Rows * Matrix.Columns;
  switch (getMatrixStorage(Matrix)) {
  case MatrixStorage::Matrix:
    return Out.getType(spv::Op::OpTypeMatrix,
                       {getVector(Matrix.Scalar, Matrix.Columns), Matrix.Rows});
  case MatrixStorage::Scalar:
  case MatrixStorage::Vector:
    return getVector(Matrix.Scalar, Elements);
  case MatrixStorage::ScalarArray:
    return Out.getArrayType(getVector(Matrix.Scalar, 1), Elements,
                            Matrix.Stride);
  case MatrixStorage::RowArray:
    return Out.getArrayType(getVector(Matrix.Scalar, Matrix.Columns),
                            Matrix.Rows, Matrix.Stride);
  case MatrixStorage::ColumnArray:
    return Out.getArrayType(getVector(Matrix.Scalar, Matrix.Rows),
                            Matrix.Columns, Matrix.Stride);
  }
  llvm_unreachable("unknown storage");
}

std::pair<Id, bool> BufferTypes::getStruct(ArrayRef<BufferType> Members,
                                           StringRef Name, StringRef Tag) {
  auto Present = make_filter_range(Members, std::not_fn(isOpaque));
  Operands Types;
  std::string Key;
  raw_string_ostream OS(Key);
  OS << Name << ' ' << Tag;
  for (const BufferType &Member : Present) {
    Indices[&Member] = Types.size();
    Types.push_back(get(Member));
    OS << ' ' << Member.Name << '@' << Member.Offset
       << (stripArrays(Member).MinPrecision ? "m" : "")
       << describe(Member.Decorations);
    if (const BufferType *Matrix = getDecoratedMatrix(Member))
      OS << (Matrix->RowMajor ? 'r' : 'c') << Matrix->Stride;
  }
  auto [Struct, IsNew] = Out.intern(spv::Op::OpTypeStruct, 0, Types, Key);
  if (!IsNew)
    return {Struct, false};

  Out.setName(Struct, Name);
  for (auto [Index, Member] : enumerate(Present)) {
    if (!Member.Name.empty())
      Out.Names.add(spv::Op::OpMemberName, {Struct, Index}, Member.Name);
    Out.decorateMember(Struct, Index, Decoration::Offset, {Member.Offset});
    Out.addDecorations(Struct, Member.Decorations, Index);
    if (stripArrays(Member).MinPrecision)
      Out.decorateMember(Struct, Index, Decoration::RelaxedPrecision);
    if (const BufferType *Matrix = getDecoratedMatrix(Member)) {
      Out.decorateMember(Struct, Index, Decoration::MatrixStride,
                         {Matrix->Stride});
      // HLSL's rows are SPIR-V's columns.
      Out.decorateMember(Struct, Index,
                         Matrix->RowMajor ? Decoration::ColMajor
                                          : Decoration::RowMajor);
    }
  }
  return {Struct, true};
}

Id BufferTypes::get(const BufferType &Ty) {
  if (Ty.InlineType)
    return getInline(*Ty.InlineType);
  if (Ty.IsAddress)
    return get(Ty.Members.front());
  switch (Ty.Shape) {
  case Kind::Matrix:
    return getMatrix(Ty);
  case Kind::Array:
    // An element without data has no size, but a stride must not be zero.
    return Out.getArrayType(get(Ty.Members.front()), Ty.Count,
                            Ty.Stride ? Ty.Stride : 16);
  case Kind::Struct:
    return getStruct(Ty.Members, Ty.TypeName, "").first;
  default:
    return getVector(Ty.Scalar, Ty.Columns);
  }
}

Id BufferTypes::getBlock(const BufferType &Contents, StringRef Name,
                         Decoration BlockKind, bool IsReadOnly) {
  ArrayRef<BufferType> Members = Contents;
  if (Contents.Shape == Kind::Struct)
    Members = Contents.Members;
  auto [Block, IsNew] =
      getStruct(Members, Name, std::to_string(static_cast<int>(BlockKind)));
  if (!IsNew)
    return Block;
  if (IsReadOnly)
    for (unsigned Index : seq(count_if(Members, std::not_fn(isOpaque))))
      Out.decorateMember(Block, Index, Decoration::NonWritable);
  Out.decorate(Block, BlockKind);
  return Block;
}
