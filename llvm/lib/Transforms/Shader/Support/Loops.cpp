//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Finds loops, and puts them in LCSSA form.
///
//===----------------------------------------------------------------------===//

#include "llvm/Transforms/Shader/Loops.h"
#include "llvm/ADT/BitVector.h"
#include "llvm/Analysis/LoopInfo.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/Instructions.h"
#include "llvm/Transforms/Utils/LoopUtils.h"

using namespace llvm;

SmallVector<BasicBlock *> shader::findBackwardTargets(Function &F) {
  SmallVector<BasicBlock *> Targets;
  BitVector Seen(F.getMaxBlockNumber());
  for (BasicBlock &BB : F) {
    Seen.set(BB.getNumber());
    copy_if(successors(&BB), std::back_inserter(Targets),
            [&](BasicBlock *Succ) { return Seen[Succ->getNumber()]; });
  }
  return Targets;
}

BasicBlock *shader::getUsingBlock(const Use &U) {
  if (auto *Phi = dyn_cast<PHINode>(U.getUser()))
    return Phi->getIncomingBlock(U);
  return cast<Instruction>(U.getUser())->getParent();
}

/// The exit of \p L with one edge that is or lies closely before \p Block.
static BasicBlock *findExitBefore(BasicBlock *Block, const Loop &L,
                                  const DominatorTree &DT) {
  constexpr unsigned MaxDistance = 8;
  for (unsigned Step = 0; Step != MaxDistance && !L.contains(Block); ++Step) {
    BasicBlock *Dominator = DT[Block]->getIDom()->getBlock();
    if (L.contains(Dominator))
      return Block->getSinglePredecessor() ? Block : nullptr;
    Block = Dominator;
  }
  return nullptr;
}

/// Puts a phi into the one exit that a use lies behind. LLVM does the others.
static void closeNearUses(Instruction &I, const Loop &L,
                          const DominatorTree &DT) {
  SmallDenseMap<BasicBlock *, PHINode *> Phis;
  for (Use &U : make_early_inc_range(I.uses())) {
    BasicBlock *Block = shader::getUsingBlock(U);
    BasicBlock *Exit =
        Block == I.getParent() ? nullptr : findExitBefore(Block, L, DT);
    if (!Exit)
      continue;
    PHINode *&Phi = Phis[Exit];
    if (!Phi) {
      Phi = PHINode::Create(I.getType(), 1, "", Exit->begin());
      Phi->addIncoming(&I, Exit->getSinglePredecessor());
    }
    U = Phi;
  }
}

static void closeLoop(Loop &L, const DominatorTree &DT, const LoopInfo &Loops) {
  for (Loop *Inner : L)
    closeLoop(*Inner, DT, Loops);
  for (BasicBlock *Block : L.blocks())
    if (Loops.getLoopFor(Block) == &L)
      for (Instruction &I : *Block)
        closeNearUses(I, L, DT);
  formLCSSA(L, DT, &Loops, /*SE=*/nullptr);
}

void shader::closeLoops(ArrayRef<Loop *> Outermost, const DominatorTree &DT,
                        const LoopInfo &Loops) {
  for (Loop *L : Outermost)
    closeLoop(*L, DT, Loops);
}
