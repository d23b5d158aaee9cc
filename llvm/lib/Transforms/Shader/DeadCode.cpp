//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Removes instructions whose results reach no effect.
///
/// Takes resolved pointers. That covers cycles of phis, and locals that are
/// written but never read. Branches stay.
///
//===----------------------------------------------------------------------===//

#include "Passes.h"
#include "Utils.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/IR/InstIterator.h"

using namespace llvm;
using namespace llvm::shader;

bool shader::hasEffect(const Instruction &I) {
  std::optional<Op> Opcode = getOp(&I);
  if (!Opcode)
    return I.mayWriteToMemory();
  if (Opcode == Op::Discard)
    return I.getOperand(0) != ConstantInt::getFalse(I.getContext());
  return getEffect(*Opcode) == Effect::Writes || I.getType()->isVoidTy();
}

static bool isStoreToLocal(Instruction &I) {
  return isa<StoreInst>(I) &&
         isa<AllocaInst>(getMemoryRef(I.getOperand(1)).Object);
}

void shader::removeDeadCode(Function &F) {
  DenseSet<Instruction *> Live(F.getInstructionCount());
  SmallVector<Instruction *> Pending;
  auto Keep = [&](Value *V) {
    if (auto *I = dyn_cast<Instruction>(V); I && Live.insert(I).second)
      Pending.push_back(I);
  };
  for (Instruction &I : instructions(F))
    if (I.isTerminator() || (hasEffect(I) && !isStoreToLocal(I)))
      Keep(&I);
  while (!Pending.empty()) {
    Instruction *I = Pending.pop_back_val();
    for (Value *Operand : I->operands())
      Keep(Operand);
    if (isa<AllocaInst>(I))
      for (Instruction *Access : getAccesses(*I))
        if (isa<StoreInst>(Access))
          Keep(Access);
  }

  for (Instruction &I : instructions(F)) {
    if (!Live.contains(&I)) {
      I.dropAllReferences();
      Pending.push_back(&I);
    }
  }
  for (Instruction *I : Pending)
    I->eraseFromParent();
}
