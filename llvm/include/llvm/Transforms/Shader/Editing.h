//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Walks and edits the blocks and instructions of a function.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_TRANSFORMS_SHADER_EDITING_H
#define LLVM_TRANSFORMS_SHADER_EDITING_H

#include "llvm/IR/IRBuilder.h"
#include "llvm/Transforms/Shader/ShaderOps.h"

namespace llvm::shader {

/// Makes instructions before \p At, with its location and, if it has any, its
/// fast-math flags.
class Builder : public IRBuilder<> {
public:
  explicit Builder(Instruction *At) : IRBuilder<>(At) {
    if (isa<FPMathOperator>(At))
      setFastMathFlags(At->getFastMathFlags());
  }
};

void replaceAndErase(Instruction &I, Value *With);

/// The reachable blocks in reverse post-order, without a hash table.
SmallVector<BasicBlock *> getBlocksInOrder(Function &F);

void removeUnreachableCode(Function &F);

/// Where the branch or switch \p End goes on \p Condition.
BasicBlock *getSuccessorFor(Instruction &End, ConstantInt &Condition);

/// Replaces the terminator \p End with a jump to \p Target, one of its
/// successors. The phis of the others lose an entry, but none is erased.
void redirectBranch(Instruction &End, BasicBlock *Target);

/// The calls of \p Opcode in \p F, in order.
SmallVector<CallInst *> findOps(Function &F, Op Opcode);

} // namespace llvm::shader

#endif // LLVM_TRANSFORMS_SHADER_EDITING_H
