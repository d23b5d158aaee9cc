//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Steps through a loop at compile time.
///
//===----------------------------------------------------------------------===//

#include "LoopWalk.h"
#include "Simplify/Fold.h"
#include "llvm/Analysis/LoopIterator.h"
#include "llvm/Transforms/Shader/Editing.h"
#include "llvm/Transforms/Shader/Memory.h"

using namespace llvm;
using namespace llvm::shader;

LoopWalk::LoopWalk(Loop &L, const LoopInfo &Loops)
    : L(L), Loops(Loops), Entering(L.getLoopPredecessor()) {
  LoopBlocksRPO Blocks(&L);
  Blocks.perform(&Loops);
  Order.assign(Blocks.begin(), Blocks.end());
}

Constant *LoopWalk::lookup(Value *V) const {
  return isa<Constant>(V) ? cast<Constant>(V) : Known.lookup(V);
}

bool LoopWalk::isLiveEdge(BasicBlock *From, BasicBlock *To) const {
  auto It = Taken.find(From);
  return It != Taken.end() && (!It->second || It->second == To);
}

Constant *LoopWalk::evaluatePhi(PHINode &Phi) const {
  if (Loops.isLoopHeader(Phi.getParent()))
    return nullptr;
  Constant *Only = nullptr;
  for (auto [Incoming, From] : zip(Phi.incoming_values(), Phi.blocks())) {
    if (!isLiveEdge(From, Phi.getParent()))
      continue;
    Constant *C = lookup(Incoming);
    if (!C || (Only && Only != C))
      return nullptr;
    Only = C;
  }
  return Only;
}

Constant *LoopWalk::evaluateLoad(LoadInst &Load) const {
  MemoryRef Ref = getMemoryRef(Load.getPointerOperand());
  for (Value **Index : {&Ref.Element, &Ref.Component})
    if (Constant *C = *Index ? lookup(*Index) : nullptr)
      *Index = C;
  return foldLoad(Ref, Load.getType());
}

/// Evaluates what one constant operand can decide.
Constant *LoopWalk::evaluatePartly(Instruction &I) const {
  if (isa<SelectInst>(I)) {
    auto *Condition = dyn_cast_or_null<ConstantInt>(lookup(I.getOperand(0)));
    return Condition ? lookup(I.getOperand(Condition->isOne() ? 1 : 2))
                     : nullptr;
  }
  if (!I.isBitwiseLogicOp())
    return nullptr;
  Constant *Absorber =
      ConstantExpr::getBinOpAbsorber(I.getOpcode(), I.getType());
  return lookup(I.getOperand(0)) == Absorber ||
                 lookup(I.getOperand(1)) == Absorber
             ? Absorber
             : nullptr;
}

Constant *LoopWalk::evaluate(Instruction &I) const {
  if (auto *Phi = dyn_cast<PHINode>(&I))
    return Phi->getParent() == L.getHeader() ? lookup(Phi) : evaluatePhi(*Phi);
  if (auto *Load = dyn_cast<LoadInst>(&I))
    return evaluateLoad(*Load);
  if (I.getType()->isIntegerTy(1) && isOp(&I, Op::LeaveLoop) &&
      Loops.getLoopFor(I.getParent()) == &L)
    return ConstantInt::getTrue(I.getContext());
  SmallVector<Constant *, 4> Operands;
  for (Value *Operand : drop_end(I.operands(), isa<CallInst>(I))) {
    Operands.push_back(lookup(Operand));
    if (!Operands.back())
      return evaluatePartly(I);
  }
  return foldInstruction(I, Operands);
}

BasicBlock *LoopWalk::decideBranch(Instruction &End) {
  if (End.getNumSuccessors() < 2)
    return End.getParent()->getSingleSuccessor();
  auto *Condition = dyn_cast_or_null<ConstantInt>(lookup(End.getOperand(0)));
  if (!Condition) {
    ++Cost;
    MayHaveLeft |= L.isLoopExiting(End.getParent());
    return nullptr;
  }
  if (!isOp(End.getOperand(0), Op::LeaveLoop)) {
    DecidedBranch = true;
    DecidedExit |= L.isLoopExiting(End.getParent());
  }
  return getSuccessorFor(End, *Condition);
}

void LoopWalk::visitBlock(BasicBlock &BB) {
  for (Instruction &I : drop_end(BB)) {
    if (Constant *C = evaluate(I))
      Known[&I] = C;
    else
      Cost += !isa<PHINode>(I);
  }
  BasicBlock *Next = decideBranch(*BB.getTerminator());
  Taken[&BB] = Next;
  LiveBlocks.push_back(&BB);
}

bool LoopWalk::step() {
  BasicBlock *Header = L.getHeader();
  SmallVector<std::pair<Value *, Constant *>> Carried;
  for (PHINode &Phi : Header->phis())
    if (Constant *C = lookup(Phi.getIncomingValueForBlock(Entering)))
      Carried.emplace_back(&Phi, C);
  Known.clear();
  Known.insert_range(Carried);
  Taken.clear();
  LiveBlocks.clear();
  Cost = 0;
  DecidedBranch = DecidedExit = MayHaveLeft = false;

  for (BasicBlock *BB : Order)
    if (BB == Header || any_of(predecessors(BB), [&](BasicBlock *Pred) {
          return isLiveEdge(Pred, BB);
        }))
      visitBlock(*BB);
  Entering = L.getLoopLatch();
  return isLiveEdge(Entering, Header);
}
