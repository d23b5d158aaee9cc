//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Walks and edits the blocks and instructions of a function.
///
//===----------------------------------------------------------------------===//

#include "llvm/Transforms/Shader/Editing.h"
#include "llvm/ADT/BitVector.h"
#include "llvm/IR/CFG.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/Module.h"
#include "llvm/Transforms/Utils/BasicBlockUtils.h"

using namespace llvm;
using namespace llvm::shader;

void shader::replaceAndErase(Instruction &I, Value *With) {
  assert(
      (With ? With != &I && With->getType() == I.getType() : I.use_empty()) &&
      "the users need another value of the same type");
  if (With)
    I.replaceAllUsesWith(With);
  I.eraseFromParent();
}

SmallVector<BasicBlock *> shader::getBlocksInOrder(Function &F) {
  SmallVector<BasicBlock *> Order;
  BitVector Seen(F.getMaxBlockNumber());
  SmallVector<std::pair<Instruction *, unsigned>> Stack = {
      {F.getEntryBlock().getTerminator(), 0}};
  while (!Stack.empty()) {
    auto &[End, Next] = Stack.back();
    if (Next == End->getNumSuccessors()) {
      Order.push_back(End->getParent());
      Stack.pop_back();
    } else if (BasicBlock *Succ = End->getSuccessor(Next++);
               !Seen[Succ->getNumber()]) {
      Seen.set(Succ->getNumber());
      Stack.emplace_back(Succ->getTerminator(), 0);
    }
  }
  std::reverse(Order.begin(), Order.end());
  return Order;
}

void shader::removeUnreachableCode(Function &F) {
  BitVector Reachable(F.getMaxBlockNumber());
  for (BasicBlock *BB : getBlocksInOrder(F))
    Reachable.set(BB->getNumber());
  SmallVector<BasicBlock *> Dead;
  for (BasicBlock &BB : F)
    if (!Reachable[BB.getNumber()])
      Dead.push_back(&BB);
  DeleteDeadBlocks(Dead);
}

BasicBlock *shader::getSuccessorFor(Instruction &End, ConstantInt &Condition) {
  if (auto *Switch = dyn_cast<SwitchInst>(&End))
    return Switch->findCaseValue(&Condition)->getCaseSuccessor();
  return End.getSuccessor(Condition.isZero());
}

void shader::redirectBranch(Instruction &End, BasicBlock *Target) {
  bool Kept = false;
  for (BasicBlock *Succ : successors(&End))
    if (Succ != Target || std::exchange(Kept, true))
      Succ->removePredecessor(End.getParent(), /*KeepOneInputPHIs=*/true);
  Builder(&End).CreateBr(Target)->copyMetadata(End, LLVMContext::MD_loop);
  End.eraseFromParent();
}

/// Gives up on a large library, where this would be quadratic.
static bool mayCall(const Module &M, Op Opcode) {
  unsigned Budget = 256;
  return any_of(M, [&](const Function &F) {
    return --Budget == 0 || (!F.use_empty() && getDeclaredOp(F) == Opcode);
  });
}

SmallVector<CallInst *> shader::findOps(Function &F, Op Opcode) {
  SmallVector<CallInst *> Calls;
  if (!mayCall(*F.getParent(), Opcode))
    return Calls;
  for (Instruction &I : instructions(F))
    if (isOp(&I, Opcode))
      Calls.push_back(cast<CallInst>(&I));
  return Calls;
}
