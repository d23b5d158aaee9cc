//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Leaves each `switch` in a shape that DXC writes too: it has two cases or
/// more, and none of them is a loop's header, latch or exit. The structurizer
/// of dxil-spirv gives up on the others.
///
//===----------------------------------------------------------------------===//

#include "Passes.h"
#include "Program.h"
#include "llvm/Analysis/LoopInfo.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/IRBuilder.h"
#include "llvm/Transforms/Utils/BasicBlockUtils.h"

using namespace llvm;
using namespace llvm::directx;

static void makeBranch(SwitchInst &Switch) {
  IRBuilder<> B(&Switch);
  SwitchInst::CaseHandle Only = *Switch.case_begin();
  B.CreateCondBr(B.CreateICmpEQ(Switch.getCondition(), Only.getCaseValue()),
                 Only.getCaseSuccessor(), Switch.getDefaultDest())
      ->copyMetadata(Switch);
  Switch.eraseFromParent();
}

static void shapeSwitches(Function &F) {
  SmallVector<SwitchInst *> Switches;
  for (BasicBlock &BB : F)
    if (auto *Switch = dyn_cast<SwitchInst>(BB.getTerminator())) {
      if (Switch->getNumCases() == 1)
        makeBranch(*Switch);
      else
        Switches.push_back(Switch);
    }
  if (Switches.empty())
    return;

  DominatorTree Tree(F);
  LoopInfo Loops(Tree);
  SmallVector<std::pair<BasicBlock *, BasicBlock *>> Jumps;
  for (SwitchInst *Switch : Switches)
    if (const Loop *L = Loops.getLoopFor(Switch->getParent()))
      for (BasicBlock *To : successors(Switch))
        if (!To->getUniquePredecessor() &&
            (!L->contains(To) || L->isLoopLatch(To) || To == L->getHeader()) &&
            !is_contained(Jumps, std::pair(Switch->getParent(), To)))
          Jumps.emplace_back(Switch->getParent(), To);
  for (auto [From, To] : Jumps)
    SplitCriticalEdge(From, To,
                      CriticalEdgeSplittingOptions().setMergeIdenticalEdges());
}

void directx::shapeSwitches(Program &P) {
  for (Function &F : P.M)
    ::shapeSwitches(F);
}
