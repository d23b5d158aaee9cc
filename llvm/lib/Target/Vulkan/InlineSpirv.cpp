//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// What the transforms and the writer agree on about inline SPIR-V.
///
//===----------------------------------------------------------------------===//

#include "InlineSpirv.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/IR/GlobalVariable.h"
#include "llvm/IR/Operator.h"

using namespace llvm;
using namespace llvm::shader;
using spv::StorageClass;

const SpirvInstruction *vulkan::getInlineInstruction(const Interface &I,
                                                     const Value *V) {
  std::optional<Op> Opcode = V ? getOp(V) : std::nullopt;
  if (Opcode != Op::SpirvInstruction && Opcode != Op::SpirvValue)
    return nullptr;
  return &I.Inline.Instructions[getConstantArg(*cast<CallInst>(V), 0)];
}

bool vulkan::endsBlock(const SpirvInstruction &Inst) {
  return Inst.Set.empty() &&
         is_contained({spv::Op::OpKill, spv::Op::OpUnreachable,
                       spv::Op::OpTerminateInvocation,
                       spv::Op::OpIgnoreIntersectionKHR,
                       spv::Op::OpTerminateRayKHR, spv::Op::OpEmitMeshTasksEXT},
                      static_cast<spv::Op>(Inst.Opcode));
}

const SpirvVariable *vulkan::getDeclaration(const Interface &I,
                                            const Value *Variable) {
  const auto *Global = dyn_cast<GlobalVariable>(Variable);
  unsigned Index = 0;
  if (!Global ||
      !to_integer(
          Global->getAttribute(DeclaredIndexAttribute).getValueAsString(),
          Index))
    return nullptr;
  return &I.Inline.Variables[Index];
}

vulkan::TypePart
vulkan::followAddress(const SpirvVariable &Declared, const Value *Pointer,
                      function_ref<void(const BufferType &, Value *)> Visit) {
  TypePart Part = {&Declared.Type};
  const auto *GEP = dyn_cast<GEPOperator>(Pointer);
  if (!GEP)
    return Part;
  for (Value *Index : drop_begin(GEP->indices())) {
    const BufferType &Outer = *Part.Type;
    if (Visit)
      Visit(Outer, Index);
    if (Outer.Shape == BufferType::Kind::Struct)
      Part.Type = &Outer.Members[cast<ConstantInt>(Index)->getZExtValue()];
    else if (Outer.Shape == BufferType::Kind::Array)
      Part.Type = &Outer.Members.front();
    else
      ++Part.Depth;
  }
  return Part;
}

const SpirvDecoration *vulkan::findDecoration(ArrayRef<SpirvDecoration> List,
                                              spv::Decoration Kind) {
  for (const SpirvDecoration &Decoration : List)
    if (Decoration.Kind == static_cast<unsigned>(Kind))
      return &Decoration;
  return nullptr;
}

bool vulkan::hasExplicitLayout(StorageClass Class) {
  return is_contained({StorageClass::Uniform, StorageClass::StorageBuffer,
                       StorageClass::PushConstant,
                       StorageClass::PhysicalStorageBuffer,
                       StorageClass::ShaderRecordBufferKHR},
                      Class);
}

std::optional<StorageClass> vulkan::getPointerClass(const SpirvType &Ty) {
  if (Ty.Opcode != static_cast<unsigned>(spv::Op::OpTypePointer) ||
      Ty.Operands.empty())
    return std::nullopt;
  return static_cast<StorageClass>(Ty.Operands.front().LowBits);
}

bool vulkan::holdsDevicePointers(const Interface &I, const Type *Ty) {
  if (Ty->isArrayTy())
    return holdsDevicePointers(I, Ty->getArrayElementType());
  const auto *Inline = dyn_cast<TargetExtType>(Ty);
  return Inline &&
         getPointerClass(I.Inline.Types[Inline->getIntParameter(0)]) ==
             StorageClass::PhysicalStorageBuffer;
}
