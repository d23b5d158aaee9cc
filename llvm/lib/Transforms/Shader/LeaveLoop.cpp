//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Removes the LeaveLoop operations that guard no wave operation.
///
/// Takes inlined code. A branch on LeaveLoop keeps the blocks before it inside
/// their loop. Where those hold no wave operation, or no loop is left around
/// them, the condition becomes true.
///
//===----------------------------------------------------------------------===//

#include "Passes.h"
#include "Utils.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/Analysis/LoopInfo.h"
#include "llvm/IR/Dominators.h"

using namespace llvm;
using namespace llvm::shader;

using BlockSet = DenseSet<const BasicBlock *>;

static bool endsInLeave(const BasicBlock &BB) {
  const auto *Branch = dyn_cast<BranchInst>(BB.getTerminator());
  return Branch && Branch->isConditional() &&
         isOp(Branch->getCondition(), Op::LeaveLoop);
}

static bool hasWaveOp(const BasicBlock &BB) {
  return any_of(BB, [](const Instruction &I) {
    std::optional<Op> Opcode = getOp(&I);
    return Opcode && isWaveOp(*Opcode);
  });
}

/// The blocks from which \p L can really go on to another turn.
static BlockSet findRepeatingBlocks(const Loop &L) {
  BlockSet Repeating = {L.getHeader()};
  SmallVector<const BasicBlock *> Pending = {L.getHeader()};
  while (!Pending.empty()) {
    const BasicBlock *BB = Pending.pop_back_val();
    for (const BasicBlock *Pred : predecessors(BB)) {
      bool NeverTaken =
          endsInLeave(*Pred) && Pred->getTerminator()->getSuccessor(0) != BB;
      if (L.contains(Pred) && !NeverTaken && Repeating.insert(Pred).second)
        Pending.push_back(Pred);
    }
  }
  return Repeating;
}

/// The blocks on the way out of \p L that a wave operation on that way reaches.
static BlockSet findBlocksAfterWaveOps(const Loop &L) {
  BlockSet Repeating = findRepeatingBlocks(L);
  BlockSet Reached;
  SmallVector<const BasicBlock *> Pending;
  for (const BasicBlock *BB : L.blocks())
    if (!Repeating.contains(BB) && hasWaveOp(*BB))
      Pending.push_back(BB);
  while (!Pending.empty()) {
    const BasicBlock *BB = Pending.pop_back_val();
    if (L.contains(BB) && !Repeating.contains(BB) && Reached.insert(BB).second)
      append_range(Pending, successors(BB));
  }
  return Reached;
}

void shader::dropLeaveLoop(Function &F) {
  SmallVector<CallInst *> Leaves = findOps(F, Op::LeaveLoop);
  if (Leaves.empty())
    return;
  DominatorTree DT(F);
  LoopInfo Loops(DT);
  DenseMap<const Loop *, BlockSet> Guarding;
  erase_if(Leaves, [&](CallInst *Leave) {
    const Loop *L = Loops.getLoopFor(Leave->getParent());
    if (!L)
      return false;
    auto [It, IsNew] = Guarding.try_emplace(L);
    if (IsNew)
      It->second = findBlocksAfterWaveOps(*L);
    return It->second.contains(Leave->getParent());
  });
  for (CallInst *Leave : Leaves)
    replaceAndErase(*Leave, ConstantInt::getTrue(F.getContext()));
}
