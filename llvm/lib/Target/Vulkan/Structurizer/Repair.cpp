//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The steps that follow the layout of structured control flow.
///
//===----------------------------------------------------------------------===//

#include "Repair.h"
#include "../VulkanOps.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/Transforms/Shader/Loops.h"
#include "llvm/Transforms/Utils/BasicBlockUtils.h"
#include "llvm/Transforms/Utils/SSAUpdater.h"

using namespace llvm;
using namespace llvm::vulkan;

static bool isConvergent(const Instruction &I) {
  const auto *Call = dyn_cast<CallInst>(&I);
  return Call && Call->isConvergent();
}

/// Moves the code of \p Block to the end of its one predecessor.
static void append(BasicBlock &Block, BasicBlock &Before) {
  FoldSingleEntryPHINodes(&Block);
  Before.getTerminator()->eraseFromParent();
  // This also renames the block in its successors' phis.
  Block.replaceAllUsesWith(&Before);
  Before.splice(Before.end(), &Block);
  Block.eraseFromParent();
}

/// Only a continue target branches backwards, to a loop header.
static bool isContinueTarget(BasicBlock &Block) {
  BasicBlock *Next = Block.getSingleSuccessor();
  CallInst *Merge = Next ? getMergeInstruction(*Next) : nullptr;
  return getInstruction(Merge) == spv::Op::OpLoopMerge &&
         cast<BlockAddress>(Merge->getArgOperand(1))->getBasicBlock() == &Block;
}

/// Whether \p Block can take over as the continue target from its successor.
static bool canContinue(BasicBlock &Block) {
  BasicBlock *Before = Block.getSinglePredecessor();
  return Before && !isa<SwitchInst>(Before->getTerminator()) &&
         !isNamedByHeader(Block) && none_of(Block, isConvergent);
}

static bool appendToPredecessor(BasicBlock &Block) {
  BasicBlock *Before = Block.getSinglePredecessor();
  if (!Before || !isa<BranchInst>(Before->getTerminator()) ||
      !Before->getSingleSuccessor())
    return false;
  CallInst *LoopMerge = getMergeInstruction(*Before);
  if (isNamedByHeader(Block) &&
      (LoopMerge || !isContinueTarget(Block) || !canContinue(*Before)))
    return false;
  if (LoopMerge &&
      (getMergeInstruction(Block) || !isa<BranchInst>(Block.getTerminator())))
    return false;
  append(Block, *Before);
  if (LoopMerge)
    LoopMerge->moveBefore(Before->getTerminator()->getIterator());
  return true;
}

/// Lets the predecessor of an empty block branch to a merge block or a continue
/// target itself.
static void bypass(BasicBlock &Block) {
  BasicBlock *Before = Block.getUniquePredecessor();
  BasicBlock *After = Block.getSingleSuccessor();
  if (!Before || !After || !isa<BranchInst>(Block.front()) ||
      isNamedByHeader(Block) || !isNamedByHeader(*After) ||
      is_contained(successors(Before), After))
    return;
  if (isa<SwitchInst>(Before->getTerminator()) &&
      getMergeInstruction(*Before)->getArgOperand(0) !=
          BlockAddress::lookup(After))
    return;
  // A switch may have several edges to the block, and a phi lists each.
  size_t Edges = pred_size(&Block);
  for (PHINode &Phi : After->phis()) {
    int Index = Phi.getBasicBlockIndex(&Block);
    Phi.setIncomingBlock(Index, Before);
    for (size_t I = 1; I < Edges; ++I)
      Phi.addIncoming(Phi.getIncomingValue(Index), Before);
  }
  Before->getTerminator()->replaceSuccessorWith(&Block, After);
  Block.eraseFromParent();
}

void vulkan::tidyBlocks(Function &F) {
  // Going backwards would move the code of a long chain again and again.
  for (BasicBlock &Block : make_early_inc_range(F))
    if (!appendToPredecessor(Block) && Block.getSinglePredecessor())
      FoldSingleEntryPHINodes(&Block);
  for (BasicBlock &Block : make_early_inc_range(F))
    bypass(Block);
}

static void repairUses(Instruction &I, const DominatorTree &DT) {
  SmallVector<Use *> Broken;
  BasicBlock *Top = I.getParent();
  for (Use &U : I.uses()) {
    BasicBlock *Block = shader::getUsingBlock(U);
    if (Block == I.getParent() || DT.dominates(I.getParent(), Block))
      continue;
    Broken.push_back(&U);
    Top = DT.findNearestCommonDominator(Top, Block);
  }
  if (Broken.empty())
    return;
  SSAUpdater Updater;
  Updater.Initialize(I.getType(), I.getName());
  Updater.AddAvailableValue(I.getParent(), &I);
  // This keeps the value from being carried around the enclosing loops.
  Updater.AddAvailableValue(Top, PoisonValue::get(I.getType()));
  for (Use *U : Broken)
    Updater.RewriteUse(*U);
}

void vulkan::repairDominance(Function &F) {
  DominatorTree DT(F);
  DT.updateDFSNumbers();
  for (Instruction &I : make_early_inc_range(instructions(F))) {
    // The inverse of a comparison may have taken its place.
    if (isa<CmpInst>(I) && I.use_empty())
      I.eraseFromParent();
    else
      repairUses(I, DT);
  }
}
