//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Turns each discard into a branch around the instruction that does it.
///
/// That demotes the lane to a helper where the environment can, or the shader
/// asks whether a lane is one. Otherwise it kills the lane, which first leaves
/// the interlock if it is in one, and its block ends in `unreachable`.
///
//===----------------------------------------------------------------------===//

#include "../Environment.h"
#include "../Transforms.h"
#include "../VulkanOps.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/Module.h"
#include "llvm/Transforms/Utils/BasicBlockUtils.h"
#include "llvm/Transforms/Utils/Local.h"

using namespace llvm;
using namespace llvm::shader;
using namespace llvm::vulkan;

static void lower(CallInst &Discard, bool Demotes, bool HasInterlock) {
  Value *Condition = Discard.getArgOperand(0);
  auto *Known = dyn_cast<ConstantInt>(Condition);
  if (Known && Known->isZero())
    return;
  Instruction *Place = Discard.getNextNode();
  if (!Known)
    Place = SplitBlockAndInsertIfThen(Condition, Place->getIterator(),
                                      /*Unreachable=*/!Demotes);
  IRBuilder<> B(Place);
  B.SetCurrentDebugLocation(Discard.getDebugLoc());
  if (HasInterlock && !Demotes)
    createInstruction(B, spv::Op::OpEndInvocationInterlockEXT, B.getVoidTy());
  createInstruction(
      B, Demotes ? spv::Op::OpDemoteToHelperInvocation : spv::Op::OpKill,
      B.getVoidTy());
  if (Known && !Demotes)
    changeToUnreachable(Place);
}

void vulkan::lowerDiscard(Function &F, const TargetFlags &Flags) {
  SmallVector<CallInst *> Discards;
  bool Demotes = hasDemote(F.getParent()->getTargetTriple(), Flags);
  bool HasInterlock = false;
  for (Instruction &I : instructions(F)) {
    std::optional<Op> Opcode = getOp(&I);
    if (Opcode == Op::Discard)
      Discards.push_back(cast<CallInst>(&I));
    Demotes |= Opcode == Op::IsHelperLane;
    HasInterlock |=
        getInstruction(&I) == spv::Op::OpBeginInvocationInterlockEXT;
  }
  if (Discards.empty())
    return;
  // Backwards, because a kill removes the rest of its block.
  for (CallInst *Discard : reverse(Discards)) {
    lower(*Discard, Demotes, HasInterlock);
    Discard->eraseFromParent();
  }
  EliminateUnreachableBlocks(F);
}
