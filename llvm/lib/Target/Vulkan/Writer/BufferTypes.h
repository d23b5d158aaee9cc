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

#ifndef LLVM_LIB_TARGET_VULKAN_WRITER_BUFFERTYPES_H
#define LLVM_LIB_TARGET_VULKAN_WRITER_BUFFERTYPES_H

#include "../InlineSpirv.h"
#include "ModuleBuilder.h"

namespace llvm::vulkan {

class BufferTypes {
public:
  BufferTypes(ModuleBuilder &Out, LLVMContext &Ctx,
              const shader::InlineSpirv &Inline)
      : Out(Out), Ctx(Ctx), Inline(Inline) {
    Out.GetInlineType = [this](unsigned Index) { return getInline(Index); };
  }
  BufferTypes(const BufferTypes &) = delete;
  BufferTypes &operator=(const BufferTypes &) = delete;

  /// The type of \p Part, with a layout if memory of that class has one.
  Id getPart(TypePart Part, spv::StorageClass Class);

  /// The block for \p Contents: that struct, or a struct around that array.
  Id getBlock(const shader::BufferType &Contents, StringRef Name,
              spv::Decoration Kind, bool IsReadOnly);

  /// Where \p Member of a block's contents is in its struct, which leaves out
  /// resources.
  unsigned getIndex(const shader::BufferType &Member) const {
    return Indices.lookup(&Member);
  }

private:
  Id getVector(shader::ScalarKind Scalar, unsigned Count);
  Id getMatrix(const shader::BufferType &Matrix);
  std::pair<Id, bool> getStruct(ArrayRef<shader::BufferType> Members,
                                StringRef Name, StringRef Tag);
  Id get(const shader::BufferType &Ty);

  // InlineTypes.cpp
  Id getPlainStruct(const shader::BufferType &Struct);
  Id getPlain(const shader::BufferType &Ty, unsigned Depth = 0);
  Operands getOperandWords(const shader::SpirvOperand &Operand,
                           spv::StorageClass Class);
  Id getInline(unsigned Index);

  ModuleBuilder &Out;
  LLVMContext &Ctx;
  const shader::InlineSpirv &Inline;
  /// 0 while the type's operands are being declared.
  DenseMap<unsigned, Id> InlineIds;
  DenseMap<const shader::BufferType *, unsigned> Indices;
};

bool has16BitScalar(const shader::BufferType &Ty);

} // namespace llvm::vulkan

#endif // LLVM_LIB_TARGET_VULKAN_WRITER_BUFFERTYPES_H
