//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Spreads the marks of minimum precision from arithmetic to the instructions
/// around it: the reads of min16 resources and inputs, and whatever only moves
/// relaxed floating-point values. A driver would otherwise widen at each of
/// them.
///
//===----------------------------------------------------------------------===//

#include "../Resources.h"
#include "../StageVariables.h"
#include "../Transforms.h"
#include "../VulkanOps.h"
#include "llvm/Transforms/Shader/Leaves.h"
#include "llvm/Transforms/Shader/RelaxedPrecision.h"

using namespace llvm;
using namespace llvm::shader;
using namespace llvm::vulkan;

static std::optional<Relaxed> getKind(ScalarKind Scalar, bool MinPrecision) {
  if (!MinPrecision)
    return std::nullopt;
  if (Scalar == ScalarKind::F32)
    return Relaxed::Float;
  return isSigned(Scalar) ? Relaxed::Signed : Relaxed::Unsigned;
}

static std::optional<Relaxed> getKindOfRead(Instruction &I,
                                            const Interface &Shader) {
  std::optional<Op> Opcode = getOp(&I);
  if (!is_contained({Op::BufferLoad, Op::ImageLoad, Op::Sample,
                     Op::SampleExplicit, Op::Gather},
                    Opcode) ||
      I.getType()->isStructTy())
    return std::nullopt;
  const Resource &R = getResource(Shader, I.getOperand(0));
  if (!R.Contents)
    return getKind(R.Element, R.MinPrecision);
  const BufferType &Leaf = *followPath(*R.Contents, cast<CallInst>(I)).first;
  return getKind(Leaf.Scalar, Leaf.MinPrecision);
}

static bool holdsFloats(const Value *V) {
  return getInnermostType(V->getType())->isFloatTy();
}

static bool onlyMoves(const Instruction &I) {
  return isa<PHINode, SelectInst, InsertElementInst, ExtractElementInst,
             InsertValueInst, ExtractValueInst>(I) ||
         is_contained({spv::Op::OpCompositeConstruct, spv::Op::OpVectorShuffle},
                      getInstruction(&I));
}

/// Whether 16 bits would lose nothing of \p V that they may not lose.
static bool needsNoMoreBits(Value *V) {
  if (V->getType()->isStructTy())
    return false;
  if (!holdsFloats(V) || isa<UndefValue>(V))
    return true;
  auto *Known = dyn_cast<Constant>(V);
  if (!Known)
    return getRelaxed(V).has_value();
  if (auto *Number = dyn_cast<ConstantFP>(Known))
    return ConstantFP::isValueValidForType(Type::getHalfTy(V->getContext()),
                                           Number->getValueAPF());
  return all_of(seq(getElementCount(V->getType())), [&](unsigned Index) {
    return needsNoMoreBits(Known->getAggregateElement(Index));
  });
}

void vulkan::spreadPrecision(Function &F, const Interface &Shader) {
  if (!Shader.HasMinPrecision)
    return;
  // All moves are marked at first, so that those in a cycle can stay marked.
  SmallVector<Instruction *> Pending;
  DenseSet<Instruction *> Assumed;
  for (Instruction &I : instructions(F)) {
    if (std::optional<Relaxed> Kind = getKindOfRead(I, Shader)) {
      setRelaxed(I, Kind);
    } else if (onlyMoves(I) && holdsFloats(&I) && !getRelaxed(&I) &&
               !all_of(I.operand_values(), [](Value *V) {
                 return isa<Constant>(V) || !holdsFloats(V);
               })) {
      setRelaxed(I, Relaxed::Float);
      Assumed.insert(Pending.emplace_back(&I));
    }
  }
  while (!Pending.empty()) {
    Instruction *I = Pending.pop_back_val();
    if (all_of(I->operand_values(), needsNoMoreBits) || !Assumed.erase(I))
      continue;
    setRelaxed(*I, std::nullopt);
    for (User *U : I->users())
      Pending.push_back(cast<Instruction>(U));
  }
}
