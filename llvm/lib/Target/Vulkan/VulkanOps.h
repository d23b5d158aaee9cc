//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// SPIR-V instructions as calls in LLVM IR. The transforms write them, so that
/// the writer need not look for patterns.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_LIB_TARGET_VULKAN_VULKANOPS_H
#define LLVM_LIB_TARGET_VULKAN_VULKANOPS_H

#include "llvm/IR/IRBuilder.h"
#include "llvm/Transforms/Shader/ShaderOps.h"
#include <optional>
#include <spirv/unified1/spirv.hpp11>

namespace llvm::vulkan {

/// Calls `spirv.<Opcode>`, whose arguments are the instruction's operands.
/// OpExtInst takes the number of a GLSL.std.450 instruction first.
CallInst *createInstruction(IRBuilderBase &B, spv::Op Opcode, Type *Result,
                            ArrayRef<Value *> Args = {});

/// The instruction that \p V calls, if it is such a call.
std::optional<spv::Op> getInstruction(const Value *V);

/// Stands for a load of a built-in input until the stage variables exist.
Value *createBuiltInLoad(IRBuilderBase &B, spv::BuiltIn Kind, Type *Ty);

/// Makes the current block a header. Its terminator must come next.
void createSelectionMerge(IRBuilderBase &B, BasicBlock *Merge,
                          spv::SelectionControlMask Control);
void createLoopMerge(IRBuilderBase &B, BasicBlock *Merge, BasicBlock *Continue,
                     spv::LoopControlMask Control);

/// The merge instruction of \p Block, or null if it is no header.
CallInst *getMergeInstruction(BasicBlock &Block);

/// Whether \p Block is a merge block or a continue target.
inline bool isNamedByHeader(const BasicBlock &Block) {
  return Block.hasAddressTaken();
}

/// Whether \p Ty is a matrix that SPIR-V has a matrix type for.
bool isFloatMatrix(const Type *Ty);

/// The components of a vector, or 1.
inline unsigned countComponents(const Type *Ty) {
  const auto *Vector = dyn_cast<FixedVectorType>(Ty);
  return Vector ? Vector->getNumElements() : 1;
}

/// A vector of \p Count components, or \p Scalar itself if that is 1.
inline Type *getVectorOrScalar(Type *Scalar, unsigned Count) {
  return Count == 1 ? Scalar : FixedVectorType::get(Scalar, Count);
}

/// The components of a vector or a scalar, and the reverse.
SmallVector<Value *, 4> splitVector(IRBuilderBase &B, Value *V);
Value *joinVector(IRBuilderBase &B, ArrayRef<Value *> Components);

/// Replaces each instruction for which \p Rewrite gives a value, which is any
/// non-null one if it is void. The builder stands before the instruction.
void rewriteInstructions(
    Function &F, function_ref<Value *(IRBuilderBase &, Instruction &)> Rewrite);

using OpRewriter =
    function_ref<Value *(IRBuilderBase &, CallInst &, shader::Op)>;

/// The same, for the calls to operations alone.
void rewriteOps(Function &F, OpRewriter Rewrite);

} // namespace llvm::vulkan

#endif // LLVM_LIB_TARGET_VULKAN_VULKANOPS_H
