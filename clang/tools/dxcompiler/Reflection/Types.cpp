//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Describes a type from its LLVM type, which gives its arrays and fields, and
/// its annotation, which gives names, signs and the shapes of matrices.
///
//===----------------------------------------------------------------------===//

#include "Reflection/Types.h"

using namespace dxcompiler;
using namespace llvm;
using namespace llvm::directx;
using dxil::ElementType;

constexpr unsigned RowSize = 16;

ReflectedType *ReflectedType::getInvalid() {
  static ReflectedType Invalid;
  return &Invalid;
}

ID3D12ShaderReflectionType *ReflectedType::GetMemberTypeByIndex(UINT Index) {
  return Members && Index < Members->size() ? (*Members)[Index].second
                                            : getInvalid();
}

ID3D12ShaderReflectionType *ReflectedType::GetMemberTypeByName(LPCSTR Name) {
  if (Members && Name)
    for (auto [MemberName, Member] : *Members)
      if (StringRef(MemberName) == Name)
        return Member;
  return getNone();
}

LPCSTR ReflectedType::GetMemberTypeName(UINT Index) {
  if (!Desc)
    return "$Invalid";
  return Members && Index < Members->size() ? (*Members)[Index].first : nullptr;
}

HRESULT ReflectedType::IsEqual(ID3D12ShaderReflectionType *Other) {
  if (!Desc)
    return E_FAIL;
  return Other == this ? S_OK : S_FALSE;
}

namespace {
struct ScalarInfo {
  D3D_SHADER_VARIABLE_TYPE Type;
  StringRef Name;
  unsigned Size;
};
} // namespace

static ScalarInfo describeScalar(ElementType Scalar, bool Native16Bit) {
  switch (Scalar) {
  case ElementType::I1:
    return {D3D_SVT_BOOL, "bool", 4};
  case ElementType::I16:
    return Native16Bit ? ScalarInfo{D3D_SVT_INT16, "int16_t", 2}
                       : ScalarInfo{D3D_SVT_MIN16INT, "min16int", 4};
  case ElementType::U16:
    return Native16Bit ? ScalarInfo{D3D_SVT_UINT16, "uint16_t", 2}
                       : ScalarInfo{D3D_SVT_MIN16UINT, "min16uint", 4};
  case ElementType::I32:
    return {D3D_SVT_INT, "int", 4};
  case ElementType::U32:
    return {D3D_SVT_UINT, "uint", 4};
  case ElementType::I64:
    return {D3D_SVT_INT64, "int64_t", 8};
  case ElementType::U64:
    return {D3D_SVT_UINT64, "uint64_t", 8};
  case ElementType::F16:
  case ElementType::SNormF16:
  case ElementType::UNormF16:
    return Native16Bit ? ScalarInfo{D3D_SVT_FLOAT16, "float16_t", 2}
                       : ScalarInfo{D3D_SVT_MIN16FLOAT, "min16float", 4};
  case ElementType::F32:
  case ElementType::SNormF32:
  case ElementType::UNormF32:
    return {D3D_SVT_FLOAT, "float", 4};
  case ElementType::F64:
  case ElementType::SNormF64:
  case ElementType::UNormF64:
    return {D3D_SVT_DOUBLE, "double", 8};
  default:
    return {D3D_SVT_VOID, "", 4};
  }
}

/// The type of a resource that is a variable of a buffer.
static D3D_SHADER_VARIABLE_TYPE describeObject(StringRef Name) {
  // A name comes after those that it starts with, as the last match counts.
  static constexpr std::pair<StringLiteral, D3D_SHADER_VARIABLE_TYPE> Kinds[] =
      {{"Sampler", D3D_SVT_SAMPLER},
       {"ConstantBuffer", D3D_SVT_CBUFFER},
       {"Append", D3D_SVT_APPEND_STRUCTURED_BUFFER},
       {"Consume", D3D_SVT_CONSUME_STRUCTURED_BUFFER},
       {"Buffer", D3D_SVT_BUFFER},
       {"RWBuffer", D3D_SVT_RWBUFFER},
       {"ByteAddress", D3D_SVT_BYTEADDRESS_BUFFER},
       {"RWByteAddress", D3D_SVT_RWBYTEADDRESS_BUFFER},
       {"Structured", D3D_SVT_STRUCTURED_BUFFER},
       {"RWStructured", D3D_SVT_RWSTRUCTURED_BUFFER},
       {"Texture1D", D3D_SVT_TEXTURE1D},
       {"Texture1DArray", D3D_SVT_TEXTURE1DARRAY},
       {"Texture2D", D3D_SVT_TEXTURE2D},
       {"Texture2DArray", D3D_SVT_TEXTURE2DARRAY},
       {"Texture2DMS", D3D_SVT_TEXTURE2DMS},
       {"Texture2DMSArray", D3D_SVT_TEXTURE2DMSARRAY},
       {"Texture3D", D3D_SVT_TEXTURE3D},
       {"TextureCube", D3D_SVT_TEXTURECUBE},
       {"TextureCubeArray", D3D_SVT_TEXTURECUBEARRAY},
       {"RWTexture1D", D3D_SVT_RWTEXTURE1D},
       {"RWTexture1DArray", D3D_SVT_RWTEXTURE1DARRAY},
       {"RWTexture2D", D3D_SVT_RWTEXTURE2D},
       {"RWTexture2DArray", D3D_SVT_RWTEXTURE2DARRAY},
       {"RWTexture3D", D3D_SVT_RWTEXTURE3D}};
  Name.consume_front("RasterizerOrdered");
  for (auto [Prefix, Kind] : reverse(Kinds))
    if (Name.starts_with(Prefix))
      return Kind;
  return D3D_SVT_VOID;
}

ReflectedType &TypeTable::addUnknown() {
  ReflectedType &Result = Types.emplace_back();
  Result.Desc.emplace();
  return Result;
}

/// A bit-field has its width for columns, and its first bit for an offset.
void TypeTable::addBitFields(const FieldAnnotation &Field, ReflectedType &Out) {
  constexpr auto BitFieldClass = D3D_SHADER_VARIABLE_CLASS(8);
  ReflectedType::MemberList &List = Lists[{&Out, false}];
  unsigned Offset = 0;
  for (const FieldAnnotation &Bits : Field.BitFields) {
    ReflectedType &Member = Types.emplace_back();
    Member.Desc = Out.Desc;
    Member.Desc->Class = BitFieldClass;
    Member.Desc->Columns = Bits.Bits;
    Member.Desc->Offset = Offset;
    Offset += Bits.Bits;
    List.emplace_back(save(Bits.Name), &Member);
  }
  Out.Members = &List;
  Out.Desc->Members = List.size();
}

const ReflectedType::MemberList &
TypeTable::getMembers(const ProgramRecord &Program, StructType *Ty,
                      bool InRows) {
  auto [List, IsNew] = Lists.try_emplace({Ty, InRows});
  if (!IsNew)
    return List->second;
  ProgramRecord::Layout Packed = Program.getLayout(Ty);
  for (auto [Index, Field] : enumerate(Program.getFields(Ty))) {
    if (isObjectType(Ty->getElementType(Index)))
      continue;
    ReflectedType &Member =
        add(Program, Ty->getElementType(Index), Field, InRows);
    Member.Desc->Offset = InRows ? Field.Offset : Packed.Offsets[Index];
    if (!Field.BitFields.empty())
      addBitFields(Field, Member);
    List->second.emplace_back(save(Field.Name), &Member);
  }
  return List->second;
}

void TypeTable::describeStruct(const ProgramRecord &Program, StructType *Ty,
                               bool InRows, ReflectedType &Out) {
  D3D12_SHADER_TYPE_DESC &Desc = *Out.Desc;
  if (isObjectType(Ty)) {
    Desc.Class = D3D_SVC_OBJECT;
    Desc.Type = describeObject(getSourceName(*Ty));
    Desc.Name = "";
    return;
  }
  Out.Members = &getMembers(Program, Ty, InRows);
  Desc.Class = D3D_SVC_STRUCT;
  Desc.Name = save(getSourceName(*Ty));
  Desc.Members = Out.Members->size();
  // It has one row, with a column for each scalar.
  Desc.Rows = 1;
  for (const ReflectedType *Member : make_second_range(*Out.Members)) {
    const D3D12_SHADER_TYPE_DESC &Inner = *Member->Desc;
    if (Inner.Columns || Inner.Elements)
      Desc.Columns += std::max(Inner.Columns, 1u) * Inner.Rows *
                      std::max(Inner.Elements, 1u);
    Out.Size = Inner.Offset + Member->Size;
  }
  if (Desc.Elements)
    Out.Size += (Desc.Elements - 1) * alignTo(Out.Size, RowSize);
}

ReflectedType &TypeTable::add(const ProgramRecord &Program, Type *Ty,
                              const FieldAnnotation &Field, bool InRows) {
  ReflectedType &Result = addUnknown();
  D3D12_SHADER_TYPE_DESC &Desc = *Result.Desc;
  for (; isArrayOfField(Ty, Field); Ty = Ty->getArrayElementType())
    Desc.Elements = std::max(Desc.Elements, 1u) * Ty->getArrayNumElements();

  ScalarInfo Scalar = describeScalar(Field.Scalar, Program.Native16Bit);
  Desc.Type = Scalar.Type;
  auto *Vector = dyn_cast<FixedVectorType>(Ty);
  if (Field.Rows) {
    Desc.Class = Field.RowMajor ? D3D_SVC_MATRIX_ROWS : D3D_SVC_MATRIX_COLUMNS;
    Desc.Rows = Field.Rows;
    Desc.Columns = Field.Columns;
    Desc.Name =
        save(Scalar.Name + Twine(Desc.Rows) + "x" + Twine(Desc.Columns));
  } else if (Field.Columns || Vector) {
    Desc.Class = D3D_SVC_VECTOR;
    Desc.Rows = 1;
    Desc.Columns = Field.Columns ? Field.Columns : Vector->getNumElements();
    Desc.Name = save(Scalar.Name + Twine(Desc.Columns));
  } else if (auto *Struct = dyn_cast<StructType>(Ty)) {
    describeStruct(Program, Struct, InRows, Result);
    return Result;
  } else {
    Desc.Class = D3D_SVC_SCALAR;
    Desc.Rows = Desc.Columns = 1;
    Desc.Name = save(Desc.Type == D3D_SVT_UINT ? "dword" : Scalar.Name);
  }

  // Each vector but the last is padded to whole rows.
  unsigned Vectors = Desc.Rows, Width = Desc.Columns;
  if (Desc.Class == D3D_SVC_MATRIX_COLUMNS)
    std::swap(Vectors, Width);
  Vectors *= std::max(Desc.Elements, 1u);
  Result.Size = (Vectors - 1) * alignTo(Width * Scalar.Size, RowSize) +
                Width * Scalar.Size;
  return Result;
}
