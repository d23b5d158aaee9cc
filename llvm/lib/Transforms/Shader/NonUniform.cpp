//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Marks the handles whose index may differ between lanes.
///
/// Takes resolved pointers. Removes NonUniform operations, and sets the flag of
/// each Handle whose index is computed from one, through variables too.
///
//===----------------------------------------------------------------------===//

#include "Passes.h"
#include "Utils.h"
#include "llvm/ADT/DenseSet.h"

using namespace llvm;
using namespace llvm::shader;

/// The value through which a difference in \p U's operand shows next, if any.
static Value *follow(Use &U) {
  auto *I = cast<Instruction>(U.getUser());
  if (isa<StoreInst>(I))
    return U.getOperandNo() == 0 ? getMemoryRef(I->getOperand(1)).Object
                                 : nullptr;
  std::optional<Op> Opcode = getOp(I);
  if (Opcode == Op::Handle) {
    I->setOperand(2, ConstantInt::getTrue(I->getContext()));
    return nullptr;
  }
  return !Opcode || isMathOp(*Opcode) ? I : nullptr;
}

void shader::propagateNonUniform(Function &F) {
  SmallVector<CallInst *> Marks = findOps(F, Op::NonUniform);
  SmallVector<Value *> Pending(Marks.begin(), Marks.end());
  DenseSet<Value *> Seen;
  while (!Pending.empty())
    for (Use &U : Pending.pop_back_val()->uses())
      if (Value *Next = follow(U); Next && Seen.insert(Next).second)
        Pending.push_back(Next);
  for (CallInst *Mark : Marks)
    replaceAndErase(*Mark, Mark->getArgOperand(0));
}
