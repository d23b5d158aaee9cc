//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Keeps what a lane read in its last iteration of a loop from being
/// overwritten.
///
/// The lavapipe of Mesa 22 goes on running a loop's instructions for lanes that
/// have left it, with their reads giving zero, and protects only phis from
/// that. So an exit that takes along the result of a read goes back to the
/// header instead, with that result in a phi, and the loop is left from there.
/// Few loops have such an exit.
///
//===----------------------------------------------------------------------===//

#include "../Structurizer/Placement.h"
#include "../Transforms.h"
#include "llvm/ADT/PostOrderIterator.h"
#include "llvm/Analysis/LoopInfo.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/IRBuilder.h"
#include "llvm/Transforms/Shader/Loops.h"
#include "llvm/Transforms/Shader/ShaderOps.h"

using namespace llvm;
using namespace llvm::vulkan;

namespace {
struct Exit {
  Instruction *Branch;
  BasicBlock *Target;
  BasicBlock *Header;
  MDNode *LoopID;
};

using ValueSet = SmallPtrSet<const Value *, 16>;
} // namespace

static bool readsSharedState(const Instruction &I) {
  if (const auto *Load = dyn_cast<LoadInst>(&I))
    return Load->getPointerAddressSpace() == shader::GroupSharedAddressSpace;
  return I.mayReadFromMemory();
}

/// The values that depend on a read in their loop, with no phi in between, and
/// that are used after it.
static ValueSet findFragileValues(Function &F, const LoopInfo &Loops) {
  DenseMap<const Value *, const Loop *> Dependent;
  ValueSet Fragile;
  for (BasicBlock *Block : ReversePostOrderTraversal<Function *>(&F)) {
    const Loop *L = Loops.getLoopFor(Block);
    if (!L)
      continue;
    auto Depends = [&](const Value *V) { return Dependent.lookup(V) == L; };
    auto IsOutside = [&](User *U) {
      return !L->contains(cast<Instruction>(U));
    };
    auto Carries = [&](User *U) {
      return isa<PHINode>(U) && cast<PHINode>(U)->getParent() == L->getHeader();
    };
    for (Instruction &I : make_range(Block->getFirstNonPHIIt(), Block->end())) {
      if (!readsSharedState(I) && none_of(I.operand_values(), Depends))
        continue;
      Dependent[&I] = L;
      if (any_of(I.users(), IsOutside) && none_of(I.users(), Carries))
        Fragile.insert(&I);
    }
  }
  return Fragile;
}

/// Whether \p U is a phi that has one value only, so that a driver removes it.
static bool isNeedlessPhi(const User *U) {
  const auto *Phi = dyn_cast<PHINode>(U);
  if (!Phi)
    return false;
  SmallPtrSet<const Value *, 2> Values;
  for (const Value *V : Phi->incoming_values()) {
    while (isa<PHINode>(V) && cast<PHINode>(V)->getNumIncomingValues() == 1)
      V = cast<PHINode>(V)->getIncomingValue(0);
    if (!isa<UndefValue>(V))
      Values.insert(V);
    if (Values.size() > 1)
      return false;
  }
  return Values.size() == 1;
}

/// The outermost loop that a fragile value leaves along this edge with no phi
/// to protect it. If \p To is laid out inside the loop, it leaves only after
/// that.
static const Loop *findLoopToDefer(BasicBlock *From, BasicBlock *To,
                                   bool IsInside, const ValueSet &Fragile,
                                   const LoopInfo &Loops) {
  const Loop *Outermost = nullptr;
  for (PHINode &Phi : To->phis()) {
    Value *V = Phi.getIncomingValueForBlock(From);
    if (!Fragile.contains(V) ||
        !(IsInside ? any_of(Phi.users(), isNeedlessPhi) : isNeedlessPhi(&Phi)))
      continue;
    const Loop *L = Loops.getLoopFor(cast<Instruction>(V)->getParent());
    if (L->contains(From) && !L->contains(To) &&
        (!Outermost || L->contains(Outermost)))
      Outermost = L;
  }
  return Outermost;
}

static void defer(const Exit &E) {
  BasicBlock *Rest = E.Header->splitBasicBlock(E.Header->getFirstNonPHIIt());
  BasicBlock *From = E.Branch->getParent();
  BasicBlock *Back =
      BasicBlock::Create(From->getContext(), "", From->getParent());
  for (PHINode &Phi : E.Header->phis())
    Phi.addIncoming(&Phi, Back);
  IRBuilder<> B(Back);
  B.CreateBr(E.Header)->setMetadata(LLVMContext::MD_loop, E.LoopID);

  E.Header->getTerminator()->eraseFromParent();
  B.SetInsertPoint(E.Header);
  auto Carry = [&](Value *V) {
    PHINode *Phi = B.CreatePHI(V->getType(), 3);
    for (BasicBlock *Before : predecessors(E.Header))
      Phi->addIncoming(
          Before == Back ? V : Constant::getNullValue(V->getType()), Before);
    return Phi;
  };
  for (PHINode &Phi : E.Target->phis()) {
    Value *V = Phi.getIncomingValueForBlock(From);
    Phi.removeIncomingValueIf(
        [&](unsigned I) { return Phi.getIncomingBlock(I) == From; },
        /*DeletePHIIfEmpty=*/false);
    Phi.addIncoming(isa<Constant>(V) ? V : Carry(V), E.Header);
  }
  B.CreateCondBr(Carry(B.getTrue()), E.Target, Rest);
  E.Branch->replaceSuccessorWith(E.Target, Back);
}

void vulkan::deferLoopExits(Function &F) {
  if (shader::findBackwardTargets(F).empty())
    return;
  DominatorTree DT(F);
  LoopInfo Loops(DT);
  ValueSet Fragile = findFragileValues(F, Loops);
  if (Fragile.empty())
    return;
  Placement Places(F, DT, Loops);
  // Now only phis take values out of a loop. The structurizer drops those that
  // have one value.
  shader::closeLoops(Loops.getTopLevelLoops(), DT, Loops);

  SmallVector<Exit> Exits;
  for (BasicBlock &Block : F) {
    if (!Loops.getLoopFor(&Block))
      continue;
    SmallPtrSet<BasicBlock *, 4> Seen;
    for (BasicBlock *Target : successors(&Block)) {
      if (!Seen.insert(Target).second ||
          Loops.getLoopFor(&Block)->contains(Target))
        continue;
      bool IsInside = is_contained(Places[&Block].Followers, Target);
      if (const Loop *L =
              findLoopToDefer(&Block, Target, IsInside, Fragile, Loops))
        Exits.push_back(
            {Block.getTerminator(), Target, L->getHeader(), L->getLoopID()});
    }
  }
  for (const Exit &E : Exits)
    defer(E);
}
