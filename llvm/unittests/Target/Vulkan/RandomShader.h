//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Random reducible control flow, and an interpreter for it.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_UNITTESTS_TARGET_VULKAN_RANDOMSHADER_H
#define LLVM_UNITTESTS_TARGET_VULKAN_RANDOMSHADER_H

#include "llvm/IR/IRBuilder.h"
#include "llvm/IR/Module.h"
#include "llvm/Transforms/Shader/Interface.h"
#include <random>

namespace llvm::vulkan {

/// A compute shader whose blocks mix a few variables, store them and branch on
/// them. It reads its input from a buffer.
class RandomShader {
public:
  RandomShader(unsigned Seed, unsigned Size);

  /// The first values that it stores for \p Input.
  std::vector<uint64_t> run(unsigned Input);

  LLVMContext Ctx;
  Module M{"random", Ctx};
  shader::Interface I;
  Function *F;

private:
  unsigned pick(unsigned Count) { return Random() % Count; }
  void chooseEdges();
  void fill(unsigned Index);
  void branch(Value *On, ArrayRef<unsigned> Targets);

  std::mt19937 Random;
  IRBuilder<> B;
  std::vector<BasicBlock *> Blocks;
  std::vector<SmallVector<unsigned>> Successors;
  SmallVector<AllocaInst *> Variables;
};

} // namespace llvm::vulkan

#endif // LLVM_UNITTESTS_TARGET_VULKAN_RANDOMSHADER_H
