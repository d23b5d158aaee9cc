//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Decides where each block goes in the nest of structured constructs.
///
//===----------------------------------------------------------------------===//

#include "Placement.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/PostOrderIterator.h"
#include "llvm/Analysis/LoopInfo.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/Instructions.h"

using namespace llvm;
using namespace llvm::vulkan;

/// Up to this size, a way out of a loop is cheaper inside the loop than the
/// test that would pick it afterwards.
static constexpr unsigned SmallExitSize = 6;

static BasicBlock *getDominator(const DominatorTree &DT, BasicBlock *Block) {
  DomTreeNode *Parent = DT.getNode(Block)->getIDom();
  return Parent ? Parent->getBlock() : nullptr;
}

/// The outermost loop that holds \p From but not \p To.
static const Loop *getLoopLeft(const LoopInfo &Loops, const BasicBlock *From,
                               const BasicBlock *To) {
  const Loop *Left = nullptr;
  for (const Loop *L = Loops.getLoopFor(From); L && !L->contains(To);
       L = L->getParentLoop())
    Left = L;
  return Left;
}

Placement::Placement(Function &F, const DominatorTree &DT,
                     const LoopInfo &Loops) {
  ReversePostOrderTraversal<Function *> Order(&F);
  for (auto [Number, Block] : enumerate(Order))
    Nodes[Block].Number = Number;
  for (BasicBlock *Block : reverse(Order))
    measure(*Block, DT);

  MapVector<const Loop *, SmallVector<BasicBlock *, 2>> Exits;
  for (BasicBlock *Block : drop_begin(Order)) {
    BasicBlock *Dominator = getDominator(DT, Block);
    if (const Loop *L = getLoopLeft(Loops, Dominator, Block))
      Exits[L].push_back(Block);
    else
      Nodes[Dominator].Followers.push_back(Block);
  }
  for (auto &[L, Blocks] : Exits)
    placeExits(*L, Blocks, DT);
  for (BasicBlock *Block : Order)
    sortFollowers(Nodes[Block]);
}

/// The blocks that \p Block dominates have been measured.
void Placement::measure(BasicBlock &Block, const DominatorTree &DT) {
  Node &N = Nodes[&Block];
  SmallPtrSet<BasicBlock *, 4> Seen;
  for (BasicBlock *From : predecessors(&Block))
    if (Seen.insert(From).second)
      ++(Nodes[From].Number < N.Number ? N.Predecessors : N.BackEdges);
  for (Instruction &I : Block) {
    ++N.Size;
    if (auto *Call = dyn_cast<CallInst>(&I))
      N.IsConvergent |= Call->isConvergent();
  }
  if (BasicBlock *Dominator = getDominator(DT, &Block)) {
    Nodes[Dominator].Size += N.Size;
    Nodes[Dominator].IsConvergent |= N.IsConvergent;
  }
}

/// Code such as `x = i; break;` is not part of the natural loop. It may stay
/// inside if it cannot tell that the lanes have not met again.
void Placement::placeExits(const Loop &L, ArrayRef<BasicBlock *> Exits,
                           const DominatorTree &DT) {
  BasicBlock *Largest = *max_element(Exits, [&](BasicBlock *A, BasicBlock *B) {
    return Nodes[A].Size < Nodes[B].Size;
  });
  auto MustFollow = [&](BasicBlock *Exit) {
    return Nodes[Exit].Predecessors > 1 || Nodes[Exit].IsConvergent;
  };
  bool LargestFollows =
      Nodes[Largest].Size > SmallExitSize || none_of(Exits, MustFollow);
  for (BasicBlock *Exit : Exits) {
    if (MustFollow(Exit) || (Exit == Largest && LargestFollows))
      Nodes[L.getHeader()].AfterLoop.push_back(Exit);
    else
      Nodes[getDominator(DT, Exit)].Followers.push_back(Exit);
  }
}

/// The smaller arm of a branch goes first. If it leaves, as in `if (c) break;`,
/// the larger one need not be nested.
void Placement::sortFollowers(Node &N) {
  auto Rank = [&](const BasicBlock *Block) {
    const Node &Follower = (*this)[Block];
    bool IsJoin = Follower.Predecessors > 1;
    return std::tuple(IsJoin, IsJoin ? 0 : Follower.Size, Follower.Number);
  };
  sort(N.Followers,
       [&](BasicBlock *A, BasicBlock *B) { return Rank(A) < Rank(B); });
}
