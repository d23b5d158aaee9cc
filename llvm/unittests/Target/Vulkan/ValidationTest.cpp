//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Holds the linear validation of control flow to the verdicts of SPIRV-Tools.
///
//===----------------------------------------------------------------------===//

#include "RandomShader.h"
#include "Target/Vulkan/Transforms.h"
#include "Target/Vulkan/Writer/Writer.h"
#include "gtest/gtest.h"
#include <spirv/unified1/spirv.hpp11>

using namespace llvm;
using namespace llvm::vulkan;
using spv::Op;

using Words = std::vector<uint32_t>;

static Words compile(RandomShader &Shader) {
  deferLoopExits(*Shader.F);
  structurize(*Shader.F);
  return writeModule(Shader.M, Shader.I).Words;
}

static Op getOpcode(const Words &Instruction) {
  return Op(Instruction.front() & spv::OpCodeMask);
}

namespace {
/// Makes small changes to the function of a module.
class Mutator {
public:
  Mutator(ArrayRef<uint32_t> Module, unsigned Seed);
  Words getMutant();

private:
  unsigned pick(unsigned Count) { return Random() % Count; }
  void change(std::vector<Words> &Code);

  std::mt19937 Random;
  Words Start;
  std::vector<Words> Body;
  Words Labels;
};
} // namespace

Mutator::Mutator(ArrayRef<uint32_t> Module, unsigned Seed)
    : Random(Seed), Start(Module.take_front(5)) {
  for (Module = Module.drop_front(5); !Module.empty();) {
    Words Instruction = Module.take_front(Module[0] >> spv::WordCountShift);
    Module = Module.drop_front(Instruction.size());
    if (getOpcode(Instruction) == Op::OpLabel)
      Labels.push_back(Instruction[1]);
    if (Labels.empty())
      append_range(Start, Instruction);
    else
      Body.push_back(Instruction);
  }
}

void Mutator::change(std::vector<Words> &Code) {
  unsigned At = pick(Code.size() - 1);
  Words &Chosen = Code[At];
  uint32_t &Word = Chosen[Chosen.size() - 1 - pick(Chosen.size())];
  const Words &Other = Code[pick(Code.size())];
  if (&Word != &Chosen.front())
    Word = is_contained(Labels, Word) ? Labels[pick(Labels.size())]
           : Other.size() > 2         ? Other[2]
                                      : Word + 1;
  else if (pick(3) == 0)
    Code.erase(Code.begin() + At);
  else if (pick(2) == 0)
    std::swap(Chosen, Code[At + 1]);
  else
    Chosen = Other;
}

Words Mutator::getMutant() {
  std::vector<Words> Code = Body;
  for (unsigned Count = 1 + pick(2); Count != 0; --Count)
    change(Code);
  Words Mutant = Start;
  for (const Words &Instruction : Code)
    append_range(Mutant, Instruction);
  return Mutant;
}

TEST(Validation, HalvesAcceptWhatTheStructurizerMakes) {
  for (unsigned Seed : seq(400U)) {
    RandomShader Shader(Seed, 3 + Seed % 60);
    ASSERT_TRUE(isValidInHalves(compile(Shader), Shader.M.getTargetTriple(),
                                Shader.I.Flags))
        << "seed " << Seed;
  }
}

TEST(Validation, HalvesAcceptNothingThatIsInvalid) {
  unsigned Accepted = 0, Declined = 0;
  for (unsigned Seed : seq(200U)) {
    RandomShader Shader(Seed, 3 + Seed % 8);
    const Triple &TT = Shader.M.getTargetTriple();
    Mutator Mutants(compile(Shader), Seed);
    for (unsigned Index : seq(100U)) {
      Words Mutant = Mutants.getMutant();
      bool Passes = isValidInHalves(Mutant, TT, Shader.I.Flags);
      ++(Passes ? Accepted : Declined);
      ASSERT_TRUE(!Passes || isValidAsWhole(Mutant, TT, Shader.I.Flags))
          << "seed " << Seed << ", mutant " << Index;
    }
  }
  EXPECT_GT(Accepted, 1000U);
  EXPECT_GT(Declined, 1000U);
}
