//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Merges blocks, removes empty ones, and turns small branches into selects.
///
/// Takes and leaves reducible control flow with one latch for each loop. It
/// never copies a block, and never moves an operation that involves other lanes
/// past a branch, so lanes meet again where the source has them meet. LLVM's
/// SimplifyCFG promises none of this.
///
//===----------------------------------------------------------------------===//

#include "Passes.h"
#include "llvm/ADT/BitVector.h"
#include "llvm/Analysis/ValueTracking.h"
#include "llvm/IR/CFG.h"
#include "llvm/Transforms/Shader/Editing.h"
#include "llvm/Transforms/Shader/Leaves.h"
#include "llvm/Transforms/Utils/BasicBlockUtils.h"
#include "llvm/Transforms/Utils/Local.h"

using namespace llvm;
using namespace llvm::shader;

/// The most instructions that one arm of a branch may have to be flattened.
static constexpr unsigned MaxArmCost = 6;
/// Redirecting an edge takes time for each edge that its target already has.
static constexpr unsigned MaxJoinedEdges = 64;

namespace {
enum class Hint : uint8_t { None, Branch, Flatten };

class ControlFlowSimplifier {
public:
  ControlFlowSimplifier(Function &F, bool Flatten) : F(F), Flatten(Flatten) {}
  bool run();

private:
  bool sweep();
  bool mergeSuccessor(BasicBlock &BB);
  bool removeIfEmpty(BasicBlock &BB);
  bool flattenBranch(BasicBlock &BB);
  bool joinConditions(BasicBlock &BB);
  bool dropNeedlessBranch(BasicBlock &BB);

  Function &F;
  bool Flatten;
  SmallPtrSet<BasicBlock *, 8> LoopHeaders;
  /// Whether instructions were made, or lost a user.
  bool ChangedValues = false;
};
} // namespace

static Hint getHint(const Instruction &Branch) {
  const MDNode *Node = Branch.getMetadata("shader.hint");
  return Node ? Hint(mdconst::extract<ConstantInt>(Node->getOperand(0))
                         ->getZExtValue())
              : Hint::None;
}

/// What it costs to run \p I needlessly; unset if that could do harm.
static std::optional<unsigned> getSpeculationCost(const Instruction &I) {
  if (isa<ExtractElementInst, InsertElementInst, ShuffleVectorInst,
          ExtractValueInst, InsertValueInst>(I))
    return 0;
  std::optional<Op> Opcode = getOp(&I);
  if (Opcode ? isMathOp(*Opcode)
             : !I.mayReadOrWriteMemory() && !isa<PHINode>(I) &&
                   isSafeToSpeculativelyExecute(&I))
    return countScalars(I.getType());
  return std::nullopt;
}

/// Whether \p Arm, which only \p Head leads to, may as well run as part of it.
static bool canHoist(BasicBlock &Arm, BasicBlock &Head) {
  Hint Wish = getHint(*Head.getTerminator());
  if (Arm.getSinglePredecessor() != &Head || Wish == Hint::Branch)
    return false;
  unsigned Total = 0;
  for (Instruction &I : drop_end(Arm)) {
    std::optional<unsigned> Cost = getSpeculationCost(I);
    Total += Cost.value_or(0);
    if (!Cost || (Total > MaxArmCost && Wish != Hint::Flatten))
      return false;
  }
  return true;
}

static void hoist(BasicBlock &Arm, BasicBlock &Head) {
  Head.splice(Head.getTerminator()->getIterator(), &Arm, Arm.begin(),
              Arm.getTerminator()->getIterator());
}

static BranchInst *getConditionalBranch(BasicBlock &BB) {
  auto *Branch = dyn_cast<BranchInst>(BB.getTerminator());
  return Branch && Branch->isConditional() &&
                 !isOp(Branch->getCondition(), Op::LeaveLoop)
             ? Branch
             : nullptr;
}

static BasicBlock *getJumpTarget(BasicBlock &BB) {
  return isa<BranchInst>(BB.getTerminator()) ? BB.getSingleSuccessor()
                                             : nullptr;
}

bool ControlFlowSimplifier::flattenBranch(BasicBlock &BB) {
  BranchInst *Branch = getConditionalBranch(BB);
  if (!Branch)
    return false;
  BasicBlock *Then = Branch->getSuccessor(0);
  BasicBlock *Else = Branch->getSuccessor(1);
  BasicBlock *Join = getJumpTarget(*Else) == Then ? Then : getJumpTarget(*Then);
  auto IsArm = [&](BasicBlock *Arm) {
    return Arm == Join || (getJumpTarget(*Arm) == Join && canHoist(*Arm, BB));
  };
  auto IsAggregate = [](PHINode &Phi) {
    return Phi.getType()->isAggregateType();
  };
  if (!Join || LoopHeaders.contains(Join) || !IsArm(Then) || !IsArm(Else) ||
      any_of(Join->phis(), IsAggregate))
    return false;

  for (BasicBlock *Arm : {Then, Else})
    if (Arm != Join)
      hoist(*Arm, BB);
  BasicBlock *FromThen = Then == Join ? &BB : Then;
  BasicBlock *FromElse = Else == Join ? &BB : Else;
  Builder B(Branch);
  for (PHINode &Phi : Join->phis()) {
    Value *True = Phi.removeIncomingValue(FromThen, false);
    Value *False = Phi.removeIncomingValue(FromElse, false);
    Phi.addIncoming(True == False
                        ? True
                        : B.CreateSelect(Branch->getCondition(), True, False),
                    &BB);
  }
  B.CreateBr(Join);
  Branch->eraseFromParent();
  for (BasicBlock *Arm : {Then, Else})
    if (Arm != Join)
      Arm->eraseFromParent();
  return ChangedValues = true;
}

/// Turns `if (a) if (b)` into `if (a & b)`, and likewise for the other ways in
/// which two branches in a row can share a target.
bool ControlFlowSimplifier::joinConditions(BasicBlock &BB) {
  BranchInst *First = getConditionalBranch(BB);
  for (unsigned Side = 0; First && Side != 2; ++Side) {
    BasicBlock *Next = First->getSuccessor(Side);
    BasicBlock *Shared = First->getSuccessor(!Side);
    BranchInst *Second = getConditionalBranch(*Next);
    if (!Second || !is_contained(Second->successors(), Shared) ||
        Second->getSuccessor(0) == Second->getSuccessor(1) ||
        Second->hasMetadataOtherThanDebugLoc() || !canHoist(*Next, BB) ||
        any_of(Shared->phis(), [&](PHINode &Phi) {
          return Phi.getIncomingValueForBlock(&BB) !=
                 Phi.getIncomingValueForBlock(Next);
        }))
      continue;

    hoist(*Next, BB);
    Builder B(First);
    Value *Condition = Second->getCondition();
    if (Second->getSuccessor(!Side) != Shared) {
      Condition = B.CreateNot(Condition);
      Second->swapSuccessors();
    }
    First->setCondition(Side ? B.CreateOr(First->getCondition(), Condition)
                             : B.CreateAnd(First->getCondition(), Condition));
    First->setSuccessor(Side, Second->getSuccessor(Side));
    Shared->removePredecessor(Next, /*KeepOneInputPHIs=*/true);
    Second->getSuccessor(Side)->replacePhiUsesWith(Next, &BB);
    Next->eraseFromParent();
    return ChangedValues = true;
  }
  return false;
}

bool ControlFlowSimplifier::dropNeedlessBranch(BasicBlock &BB) {
  BasicBlock *Only = BB.getUniqueSuccessor();
  if (!Only || getJumpTarget(BB))
    return false;
  redirectBranch(*BB.getTerminator(), Only);
  return ChangedValues = true;
}

bool ControlFlowSimplifier::mergeSuccessor(BasicBlock &BB) {
  BasicBlock *Next = getJumpTarget(BB);
  if (!Next || Next == &BB || !Next->getSinglePredecessor())
    return false;
  FoldSingleEntryPHINodes(Next);
  Next->replaceSuccessorsPhiUsesWith(&BB);
  BB.getTerminator()->eraseFromParent();
  BB.splice(BB.end(), Next);
  Next->eraseFromParent();
  return true;
}

bool ControlFlowSimplifier::removeIfEmpty(BasicBlock &BB) {
  BasicBlock *Next = getJumpTarget(BB);
  return Next && BB.getFirstNonPHIIt()->isTerminator() && !BB.isEntryBlock() &&
         !LoopHeaders.contains(Next) && !LoopHeaders.contains(&BB) &&
         !Next->hasNPredecessorsOrMore(MaxJoinedEdges) &&
         TryToSimplifyUncondBranchFromEmptyBlock(&BB);
}

/// Going forwards, a block takes in its successors, so no code moves twice.
bool ControlFlowSimplifier::sweep() {
  SmallVector<WeakVH> Blocks;
  BitVector Seen(F.getMaxBlockNumber());
  LoopHeaders.clear();
  for (BasicBlock *BB : getBlocksInOrder(F)) {
    Blocks.emplace_back(BB);
    Seen.set(BB->getNumber());
    for (BasicBlock *Succ : successors(BB))
      if (Seen[Succ->getNumber()])
        LoopHeaders.insert(Succ);
  }

  bool Changed = false;
  for (Value *Block : Blocks) {
    auto *BB = cast_or_null<BasicBlock>(Block);
    while (BB && (dropNeedlessBranch(*BB) || mergeSuccessor(*BB) ||
                  (Flatten && (flattenBranch(*BB) || joinConditions(*BB)))))
      Changed = true;
  }
  for (Value *Block : reverse(Blocks))
    Changed |= Block && Flatten && removeIfEmpty(*cast<BasicBlock>(Block));
  return Changed;
}

bool ControlFlowSimplifier::run() {
  // Each sweep gets through one more level of nested branches.
  constexpr unsigned MaxSweeps = 8;
  for (unsigned Sweep = 0; Sweep != MaxSweeps; ++Sweep)
    if (!sweep())
      break;
  return ChangedValues;
}

bool shader::simplifyControlFlow(Function &F, bool Flatten) {
  return ControlFlowSimplifier(F, Flatten).run();
}
