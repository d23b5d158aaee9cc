//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Structurizes random reducible graphs, and checks that they do the same as
/// before and are valid SPIR-V.
///
//===----------------------------------------------------------------------===//

#include "RandomShader.h"
#include "Target/Vulkan/Transforms.h"
#include "Target/Vulkan/Writer/Writer.h"
#include "llvm/ADT/SmallVectorExtras.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/Verifier.h"
#include "gtest/gtest.h"

using namespace llvm;
using namespace llvm::shader;
using vulkan::RandomShader;

static size_t countWaveOps(Function &F) {
  return count_if(instructions(F), [](const Instruction &I) {
    return isOp(&I, Op::WaveIsFirstLane);
  });
}

TEST(Structurize, RandomGraphsKeepTheirMeaningAndAreValid) {
  constexpr unsigned Inputs[] = {1, 0x9e3779b9, 12345, 0xdeadbeef};
  for (unsigned Seed : seq(400U)) {
    SCOPED_TRACE("seed " + std::to_string(Seed));
    RandomShader Shader(Seed, 3 + Seed % 30);
    auto RunAll = [&] {
      return map_to_vector<4>(
          Inputs, [&](unsigned Input) { return Shader.run(Input); });
    };
    auto Before = RunAll();
    size_t WaveOps = countWaveOps(*Shader.F);

    if (Seed % 2 == 0)
      vulkan::deferLoopExits(*Shader.F);
    vulkan::structurize(*Shader.F);
    ASSERT_FALSE(verifyModule(Shader.M, &errs()));
    ASSERT_EQ(RunAll(), Before);
    ASSERT_EQ(countWaveOps(*Shader.F), WaveOps);
    ASSERT_EQ(
        toString(vulkan::validate(vulkan::writeModule(Shader.M, Shader.I),
                                  Shader.M.getTargetTriple(), Shader.I.Flags)),
        "");
  }
}
