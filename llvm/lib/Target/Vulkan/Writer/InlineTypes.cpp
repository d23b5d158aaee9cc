//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The types that inline SPIR-V spells out, and the types without a layout that
/// its variables and pointers have.
///
//===----------------------------------------------------------------------===//

#include "../Resources.h"
#include "BufferTypes.h"
#include "ImageTypes.h"

using namespace llvm;
using namespace llvm::shader;
using namespace llvm::vulkan;
using Kind = BufferType::Kind;

Id BufferTypes::getPlainStruct(const BufferType &Struct) {
  Operands Types;
  std::string Key = "plain " + Struct.TypeName;
  for (const BufferType &Member : Struct.Members) {
    Types.push_back(getPlain(Member));
    Key += describe(Member.Decorations);
  }
  auto [Result, IsNew] = Out.intern(spv::Op::OpTypeStruct, 0, Types, Key);
  if (!IsNew)
    return Result;
  Out.setName(Result, Struct.TypeName);
  for (auto [Index, Member] : enumerate(Struct.Members)) {
    Out.Names.add(spv::Op::OpMemberName, {Result, Index}, Member.Name);
    Out.addDecorations(Result, Member.Decorations, Index);
  }
  return Result;
}

Id BufferTypes::getPlain(const BufferType &Ty, unsigned Depth) {
  if (Ty.InlineType || Ty.IsAddress)
    return get(Ty);
  if (Ty.Shape == Kind::Struct)
    return getPlainStruct(Ty);
  if (Ty.Shape == Kind::Array)
    return Out.getArrayType(getPlain(Ty.Members.front()), Ty.Count);
  if (Ty.Shape == Kind::Opaque)
    Out.reportError(
        "a resource inside a type of inline SPIR-V is not supported");

  Type *Part = getVectorOrScalar(Ty.Scalar == ScalarKind::Bool
                                     ? Type::getInt1Ty(Ctx)
                                     : getStoredType(Ctx, Ty.Scalar),
                                 Ty.Columns);
  if (Ty.Shape == Kind::Matrix)
    Part = ArrayType::get(Part, Ty.Rows);
  for (; Depth > 0; --Depth)
    Part = Part->getContainedType(0);
  return Out.getType(Part, isSigned(Ty.Scalar));
}

Id BufferTypes::getPart(TypePart Part, spv::StorageClass Class) {
  const BufferType &Ty = *Part.Type;
  if (!hasExplicitLayout(Class))
    return getPlain(Ty, Part.Depth);
  if (Part.Depth == 0)
    return get(Ty);
  if (Ty.Shape == Kind::Matrix && getMatrixStorage(Ty) != MatrixStorage::Matrix)
    Out.reportError("inline SPIR-V cannot point into a matrix of integers, or "
                    "of one row or column, in a buffer");
  return getVector(
      Ty.Scalar, Ty.Shape == Kind::Matrix && Part.Depth == 1 ? Ty.Columns : 1);
}

Operands BufferTypes::getOperandWords(const SpirvOperand &Operand,
                                      spv::StorageClass Class) {
  if (Operand.Handle && Operand.Handle->Class == dxil::ResourceClass::Sampler)
    return {Out.getType(spv::Op::OpTypeSampler)};
  if (Operand.Handle)
    return {getImageType(Out, Ctx, *Operand.Handle).Type};
  if (Operand.Form == SpirvOperand::Kind::Type)
    return {getPart({&*Operand.Data}, Class)};

  ScalarKind Scalar = Operand.Data->Scalar;
  Constant *Number = ConstantInt::get(
      Ctx,
      APInt(64, Make_64(Operand.HighBits, Operand.LowBits))
          .trunc(Scalar == ScalarKind::Bool ? 1 : 8 * getByteSize(Scalar)));
  if (Operand.Form == SpirvOperand::Kind::Literal)
    return ModuleBuilder::getLiteral(Number, isSigned(Scalar));
  return {Out.getConstant(Number, isSigned(Scalar))};
}

Id BufferTypes::getInline(unsigned Index) {
  const SpirvType &Ty = Inline.Types[Index];
  // No variable holds such a value, so one type serves with and without layout.
  if (Ty.Opcode == 0)
    return get(*Ty.Operands.front().Data);

  std::optional<spv::StorageClass> Class = getPointerClass(Ty);
  bool IsAddress = Class == spv::StorageClass::PhysicalStorageBuffer;
  if (auto [Entry, IsNew] = InlineIds.try_emplace(Index); !IsNew) {
    if (Entry->second)
      return Entry->second;
    // The type is a part of what it points to.
    if (!IsAddress)
      Out.reportError("only a pointer into device memory can be a part of "
                      "its own operands");
    Entry->second = Out.createId();
    Out.Globals.add(spv::Op::OpTypeForwardPointer,
                    {Entry->second, spv::StorageClass::PhysicalStorageBuffer});
    return Entry->second;
  }

  if (IsAddress)
    Out.require(spv::Capability::PhysicalStorageBufferAddresses);
  Operands Words;
  for (const SpirvOperand &Operand : Ty.Operands) {
    Words.append(
        getOperandWords(Operand, Class.value_or(spv::StorageClass::Function)));
    if (IsAddress && Operand.Data && has16BitScalar(*Operand.Data))
      Out.require(spv::Capability::StorageBuffer16BitAccess);
  }
  auto Opcode = static_cast<spv::Op>(Ty.Opcode);
  if (Id Forward = InlineIds[Index]) {
    Words.insert(Words.begin(), Forward);
    Out.Globals.add(Opcode, Words);
    return Forward;
  }
  return InlineIds[Index] = Out.getType(Opcode, Words);
}
