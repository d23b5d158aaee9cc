//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Turns a `switch` into branches if it has one case, as DXC does, or if a case
/// leaves the loop around it. The structurizer of dxil-spirv
/// gives up on many of those.
///
//===----------------------------------------------------------------------===//

#include "Passes.h"
#include "Program.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/Analysis/LoopInfo.h"
#include "llvm/Analysis/PostDominators.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/IRBuilder.h"

using namespace llvm;
using namespace llvm::directx;

/// Each target costs a test, so a switch with more stays one.
static constexpr unsigned MaxTestedTargets = 16;

using CaseList = MapVector<BasicBlock *, SmallVector<ConstantInt *, 2>>;

static CaseList groupCases(SwitchInst &Switch) {
  CaseList Cases;
  for (SwitchInst::CaseHandle Case : Switch.cases())
    if (Case.getCaseSuccessor() != Switch.getDefaultDest())
      Cases[Case.getCaseSuccessor()].push_back(Case.getCaseValue());
  return Cases;
}

/// Leaves \p To with one edge, from \p New, in place of those from \p Old.
static void moveEdges(BasicBlock *To, BasicBlock *Old, BasicBlock *New) {
  for (PHINode &Phi : To->phis()) {
    Value *Incoming = Phi.getIncomingValueForBlock(Old);
    Phi.removeIncomingValueIf(
        [&](unsigned I) { return Phi.getIncomingBlock(I) == Old; },
        /*DeletePHIIfEmpty=*/false);
    Phi.addIncoming(Incoming, New);
  }
}

static void makeBranches(SwitchInst &Switch) {
  BasicBlock *First = Switch.getParent(), *Default = Switch.getDefaultDest();
  CaseList Cases = groupCases(Switch);
  IRBuilder<> B(First);
  B.SetCurrentDebugLocation(Switch.getDebugLoc());
  for (auto &[Target, Labels] : Cases) {
    Value *Matches = nullptr;
    for (ConstantInt *Label : Labels) {
      Value *IsLabel = B.CreateICmpEQ(Switch.getCondition(), Label);
      Matches = Matches ? B.CreateOr(Matches, IsLabel) : IsLabel;
    }
    BasicBlock *Test = B.GetInsertBlock();
    BasicBlock *Next =
        Target == Cases.back().first
            ? Default
            : BasicBlock::Create(B.getContext(), "", Test->getParent(),
                                 Test->getNextNode());
    B.CreateCondBr(Matches, Target, Next)->copyMetadata(Switch);
    moveEdges(Target, First, Test);
    if (Next == Default)
      moveEdges(Default, First, Test);
    B.SetInsertPoint(Next);
  }
  Switch.eraseFromParent();
}

static void shapeSwitches(Function &F) {
  SmallVector<SwitchInst *> Switches;
  for (BasicBlock &BB : F)
    if (auto *Switch = dyn_cast<SwitchInst>(BB.getTerminator()))
      Switches.push_back(Switch);
  if (Switches.empty())
    return;

  DominatorTree Dominators(F);
  PostDominatorTree PostDominators(F);
  LoopInfo Loops(Dominators);
  erase_if(Switches, [&](SwitchInst *Switch) {
    BasicBlock *Start = Switch->getParent();
    const DomTreeNode *After = PostDominators[Start]->getIDom();
    BasicBlock *End = After ? After->getBlock() : nullptr;
    const Loop *Around = Loops.getLoopFor(Start);
    bool StaysInLoop =
        !Around || (End && Around->contains(End) && End != Around->getHeader());
    size_t Targets = groupCases(*Switch).size();
    return Targets == 0 || Targets > MaxTestedTargets ||
           (Switch->getNumCases() > 1 && StaysInLoop);
  });
  for (SwitchInst *Switch : Switches)
    makeBranches(*Switch);
}

void directx::shapeSwitches(Program &P) {
  for (Function &F : P.M)
    ::shapeSwitches(F);
}
