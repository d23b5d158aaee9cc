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

#ifndef LLVM_LIB_TARGET_VULKAN_INLINESPIRV_H
#define LLVM_LIB_TARGET_VULKAN_INLINESPIRV_H

#include "VulkanOps.h"
#include "llvm/Transforms/Shader/Interface.h"

namespace llvm::vulkan {

/// The instruction that \p V calls, if it is inline SPIR-V.
const shader::SpirvInstruction *getInlineInstruction(const shader::Interface &I,
                                                     const Value *V);

/// Whether nothing may follow \p Inst in its block.
bool endsBlock(const shader::SpirvInstruction &Inst);

/// What the source declared \p Variable as, if it is inline SPIR-V.
const shader::SpirvVariable *getDeclaration(const shader::Interface &I,
                                            const Value *Variable);

/// A part of a type, and how many more indices lead into that vector or matrix.
struct TypePart {
  const shader::BufferType *Type;
  unsigned Depth = 0;
};

/// Where \p Pointer points within \p Declared. \p Visit sees each index, with
/// the type that it steps into.
TypePart followAddress(
    const shader::SpirvVariable &Declared, const Value *Pointer,
    function_ref<void(const shader::BufferType &, Value *)> Visit = {});

/// Null if there is no such decoration.
const shader::SpirvDecoration *
findDecoration(ArrayRef<shader::SpirvDecoration> List, spv::Decoration Kind);

/// Whether the types in memory of this class have offsets and strides.
bool hasExplicitLayout(spv::StorageClass Class);

/// The storage class of \p Ty, if it is a pointer type.
std::optional<spv::StorageClass> getPointerClass(const shader::SpirvType &Ty);

/// Whether \p Ty is a pointer into device memory, or an array of them.
bool holdsDevicePointers(const shader::Interface &I, const Type *Ty);

} // namespace llvm::vulkan

#endif // LLVM_LIB_TARGET_VULKAN_INLINESPIRV_H
