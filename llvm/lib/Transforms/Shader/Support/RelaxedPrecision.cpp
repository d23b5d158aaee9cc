//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Reads and writes `!shader.relaxed`.
///
//===----------------------------------------------------------------------===//

#include "llvm/Transforms/Shader/RelaxedPrecision.h"
#include "llvm/IR/Constants.h"
#include "llvm/IR/Instructions.h"
#include "llvm/Transforms/Shader/Leaves.h"

using namespace llvm;
using namespace llvm::shader;

static constexpr StringLiteral MetadataName = "shader.relaxed";

std::optional<Relaxed> shader::getRelaxed(const Value *V) {
  const auto *I = dyn_cast<Instruction>(V);
  const MDNode *Mark = I && I->hasMetadataOtherThanDebugLoc()
                           ? I->getMetadata(MetadataName)
                           : nullptr;
  if (!Mark)
    return std::nullopt;
  return static_cast<Relaxed>(
      mdconst::extract<ConstantInt>(Mark->getOperand(0))->getZExtValue());
}

void shader::setRelaxed(Instruction &I, std::optional<Relaxed> Kind) {
  if (!Kind)
    return I.setMetadata(MetadataName, nullptr);
  LLVMContext &Ctx = I.getContext();
  Constant *Number =
      ConstantInt::get(Type::getInt32Ty(Ctx), to_underlying(*Kind));
  I.setMetadata(MetadataName,
                MDNode::get(Ctx, ConstantAsMetadata::get(Number)));
}

void shader::inheritRelaxed(Instruction &Old, Instruction *Before) {
  if (getRelaxed(&Old) != Relaxed::Float)
    return;
  for (Instruction *I = Old.getPrevNode(); I && I != Before;
       I = I->getPrevNode())
    if (getInnermostType(I->getType())->isFloatTy())
      setRelaxed(*I, Relaxed::Float);
}
