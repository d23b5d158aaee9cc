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
/// Takes resolved pointers. Removes NonUniform and ChosenIndex operations, and
/// sets the flag of each Handle whose index is computed from one, through
/// variables and reads of resources too.
///
//===----------------------------------------------------------------------===//

#include "Passes.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/Transforms/Shader/Editing.h"
#include "llvm/Transforms/Shader/Effects.h"
#include "llvm/Transforms/Shader/Memory.h"

using namespace llvm;
using namespace llvm::shader;

/// The value through which a difference in \p U's operand shows next, if any.
static Value *follow(Use &U) {
  auto *I = cast<Instruction>(U.getUser());
  if (isa<StoreInst>(I))
    return U.getOperandNo() == 0 ? getMemoryRef(I->getOperand(1)).Object
                                 : nullptr;
  std::optional<Op> Opcode = getOp(I);
  if (Opcode == Op::Handle)
    I->setOperand(2, ConstantInt::getTrue(I->getContext()));
  return Opcode && isWaveOp(*Opcode) ? nullptr : I;
}

/// Whether \p Index still picks among several values.
static bool isChoice(const Value *Index) {
  constexpr unsigned MaxSteps = 16;
  SmallVector<const Value *> Pending = {Index};
  for (unsigned Step = 0; !Pending.empty(); ++Step) {
    const Value *V = Pending.pop_back_val();
    if (Step == MaxSteps || isa<SelectInst, PHINode, CmpInst>(V))
      return true;
    if (isa<BinaryOperator, CastInst>(V))
      append_range(Pending, cast<User>(V)->operand_values());
    else if (isOp(V, Op::ChosenIndex))
      Pending.push_back(cast<User>(V)->getOperand(0));
  }
  return false;
}

void shader::propagateNonUniform(Function &F) {
  assert(findOps(F, Op::Element).empty() &&
         "marks are not followed through pointers");
  SmallVector<CallInst *> Marks = findOps(F, Op::NonUniform);
  SmallVector<Value *> Pending(Marks.begin(), Marks.end());
  for (CallInst *Mark : findOps(F, Op::ChosenIndex)) {
    Marks.push_back(Mark);
    if (isChoice(Mark))
      Pending.push_back(Mark);
  }
  DenseSet<Value *> Seen;
  while (!Pending.empty())
    for (Use &U : Pending.pop_back_val()->uses())
      if (Value *Next = follow(U); Next && Seen.insert(Next).second)
        Pending.push_back(Next);
  for (CallInst *Mark : Marks)
    replaceAndErase(*Mark, Mark->getArgOperand(0));
}
