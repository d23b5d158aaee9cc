//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Removes the LeaveLoop operations that guard nothing.
///
/// Takes inlined code. A branch on LeaveLoop keeps the blocks before it inside
/// their loop. That matters if they hold a wave operation, or use a value that
/// one computed in the loop: such a value is the same in all lanes only until
/// the lanes of several iterations meet. Otherwise, or if no loop is left
/// around them, the condition becomes true.
///
//===----------------------------------------------------------------------===//

#include "Passes.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/Analysis/LoopInfo.h"
#include "llvm/IR/Dominators.h"
#include "llvm/Transforms/Shader/Editing.h"
#include "llvm/Transforms/Shader/Effects.h"
#include "llvm/Transforms/Shader/Memory.h"

using namespace llvm;
using namespace llvm::shader;

using BlockSet = DenseSet<const BasicBlock *>;

static bool endsInLeave(const BasicBlock &BB) {
  const auto *Branch = dyn_cast<BranchInst>(BB.getTerminator());
  return Branch && Branch->isConditional() &&
         isOp(Branch->getCondition(), Op::LeaveLoop);
}

/// The blocks of \p L that hold a wave operation, or use what is computed from
/// one in \p L, through memory too.
static BlockSet findWaveSensitiveBlocks(const Loop &L) {
  SmallVector<Value *> Pending;
  for (BasicBlock *BB : L.blocks())
    for (Instruction &I : *BB)
      if (std::optional<Op> Opcode = getOp(&I); Opcode && isWaveOp(*Opcode))
        Pending.push_back(&I);

  BlockSet Sensitive;
  DenseSet<Value *> Seen;
  while (!Pending.empty()) {
    Value *V = Pending.pop_back_val();
    auto *I = dyn_cast<Instruction>(V);
    bool IsObject = !I || isa<AllocaInst>(I);
    if ((!IsObject && !L.contains(I)) || !Seen.insert(V).second)
      continue;
    if (!IsObject)
      Sensitive.insert(I->getParent());
    if (auto *Store = dyn_cast<StoreInst>(V))
      Pending.push_back(getMemoryRef(Store->getPointerOperand()).Object);
    append_range(Pending, V->users());
  }
  return Sensitive;
}

/// The blocks from which \p L can really go on to another iteration.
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

/// The blocks on the way out of \p L that a sensitive block on that way
/// reaches.
static BlockSet findGuardedBlocks(const Loop &L) {
  BlockSet Repeating = findRepeatingBlocks(L);
  BlockSet Reached;
  SmallVector<const BasicBlock *> Pending;
  for (const BasicBlock *BB : findWaveSensitiveBlocks(L))
    if (!Repeating.contains(BB))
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
    // A `return` leaves several loops at once.
    const BasicBlock *BB = Leave->getParent();
    const BasicBlock *Outside = BB->getTerminator()->getSuccessor(0);
    for (const Loop *L = Loops.getLoopFor(BB); L; L = L->getParentLoop()) {
      if (L != Loops.getLoopFor(BB) && L->contains(Outside))
        break;
      auto [It, IsNew] = Guarding.try_emplace(L);
      if (IsNew)
        It->second = findGuardedBlocks(*L);
      if (It->second.contains(BB))
        return true;
    }
    return false;
  });
  for (CallInst *Leave : Leaves)
    replaceAndErase(*Leave, ConstantInt::getTrue(F.getContext()));
}
