//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Cuts a switch in which many cases fall through into a row of short ones.
///
/// Takes and leaves reducible control flow. The structurizer puts such cases
/// after their switch, each behind a test, and tracks all that are yet to come
/// at each of them. That is quadratic work, and a lane makes every test.
///
//===----------------------------------------------------------------------===//

#include "../Transforms.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/PostOrderIterator.h"
#include "llvm/Analysis/LoopInfo.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/IRBuilder.h"

using namespace llvm;

static constexpr unsigned GroupSize = 16;

namespace {
struct Case {
  BasicBlock *Block;
  SmallVector<ConstantInt *, 1> Values;
  bool IsFallenInto;
};

struct LongSwitch {
  SwitchInst *Switch;
  /// In reverse post-order.
  SmallVector<Case, 0> Cases;
};
} // namespace

/// The cases that only \p Switch and its other cases lead to, in its loop.
static SmallVector<Case, 0>
findCases(SwitchInst &Switch, const DominatorTree &DT, const LoopInfo &Loops) {
  BasicBlock *Source = Switch.getParent();
  MapVector<BasicBlock *, SmallVector<ConstantInt *, 1>> Values;
  for (SwitchInst::CaseHandle Label : Switch.cases())
    Values[Label.getCaseSuccessor()].push_back(Label.getCaseValue());
  SmallVector<Case, 0> Cases;
  for (auto &[Block, Labels] : Values)
    if (Block != Switch.getDefaultDest() &&
        DT[Block]->getIDom() == DT[Source] &&
        Loops.getLoopFor(Block) == Loops.getLoopFor(Source))
      Cases.push_back({Block, Labels, !Block->getUniquePredecessor()});
  return Cases;
}

/// The next group starts where lanes fall in, or it would nest in this one.
static ArrayRef<Case> takeGroup(ArrayRef<Case> Cases) {
  unsigned Count = 0;
  return Cases.take_while(
      [&](const Case &C) { return !C.IsFallenInto || ++Count <= GroupSize; });
}

/// Makes the phis of \p Block expect \p Edges edges from \p New, in place of
/// all those from \p Old.
static void movePhiEntries(BasicBlock &Block, BasicBlock *Old, BasicBlock *New,
                           unsigned Edges) {
  for (PHINode &Phi : Block.phis()) {
    Value *V = Phi.getIncomingValueForBlock(Old);
    Phi.removeIncomingValueIf(
        [&](unsigned I) { return Phi.getIncomingBlock(I) == Old; },
        /*DeletePHIIfEmpty=*/false);
    for (unsigned Count = 0; Count != Edges; ++Count)
      Phi.addIncoming(V, New);
  }
}

/// The first case of each group gets a switch for the group at its top. Lanes
/// that fall into it run on, and those for later groups take the default.
static void splitSwitch(const LongSwitch &Long) {
  BasicBlock *Source = Long.Switch->getParent();
  BasicBlock *Entry =
      BasicBlock::Create(Source->getContext(), "", Source->getParent());
  SmallPtrSet<BasicBlock *, GroupSize> Moved;
  for (const Case &C : Long.Cases)
    Moved.insert(C.Block);
  for (SwitchInst::CaseHandle Label : Long.Switch->cases())
    if (Moved.contains(Label.getCaseSuccessor()))
      Label.setSuccessor(Entry);

  IRBuilder<> B(Entry);
  Instruction *Before = B.CreateBr(Entry);
  Value *Selector = Long.Switch->getCondition();
  for (ArrayRef<Case> Rest = Long.Cases; !Rest.empty();) {
    ArrayRef<Case> Group = takeGroup(Rest);
    Rest = Rest.drop_front(Group.size());
    BasicBlock *Top = Group.front().Block;
    Before->setSuccessor(0, Top);
    movePhiEntries(*Top, Source, Before->getParent(), 1);
    BasicBlock *First = Top->splitBasicBlock(Top->getFirstNonPHIIt());
    Top->getTerminator()->eraseFromParent();

    B.SetInsertPoint(Top);
    PHINode *Chosen = B.CreatePHI(Selector->getType(), 2);
    for (BasicBlock *From : predecessors(Top))
      Chosen->addIncoming(
          From == Before->getParent() ? Selector : Group.front().Values.front(),
          From);
    SwitchInst *Switch = B.CreateSwitch(Chosen, First);
    for (const Case &C : Group) {
      for (ConstantInt *V : C.Values)
        Switch->addCase(V, C.Block == Top ? First : C.Block);
      if (C.Block != Top)
        movePhiEntries(*C.Block, Source, Top, C.Values.size());
    }
    Before = Switch;
    Selector = Chosen;
  }
}

void vulkan::splitFallThroughs(Function &F) {
  SmallVector<SwitchInst *> Switches;
  for (BasicBlock &Block : F)
    if (auto *Switch = dyn_cast<SwitchInst>(Block.getTerminator());
        Switch && Switch->getNumCases() > 2 * GroupSize)
      Switches.push_back(Switch);
  if (Switches.empty())
    return;

  DominatorTree DT(F);
  LoopInfo Loops(DT);
  std::vector<unsigned> Position(F.getMaxBlockNumber());
  for (auto [Index, Block] :
       enumerate(ReversePostOrderTraversal<Function *>(&F)))
    Position[Block->getNumber()] = Index;
  SmallVector<LongSwitch> Found;
  for (SwitchInst *Switch : Switches) {
    SmallVector<Case, 0> Cases = findCases(*Switch, DT, Loops);
    sort(Cases, [&](const Case &A, const Case &B) {
      return Position[A.Block->getNumber()] < Position[B.Block->getNumber()];
    });
    if (count_if(Cases, [](const Case &C) { return C.IsFallenInto; }) >
        2 * GroupSize)
      Found.push_back({Switch, std::move(Cases)});
  }
  for (const LongSwitch &Long : Found)
    splitSwitch(Long);
}
