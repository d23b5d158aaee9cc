//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Decides which floating-point instructions may be rearranged.
///
/// Takes resolved pointers. Removes Precise operations, and clears the
/// fast-math flags of everything that a precise value or output is computed
/// from, through memory and branches too. The rest loses `nnan` and `ninf`,
/// under which LLVM folds the infinities of real shaders to poison; legalize
/// puts them back.
///
//===----------------------------------------------------------------------===//

#include "Passes.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/IR/CFG.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/Transforms/Shader/Editing.h"
#include "llvm/Transforms/Shader/Interface.h"
#include "llvm/Transforms/Shader/Memory.h"

using namespace llvm;
using namespace llvm::shader;

/// Adds what the value of \p V depends on to \p Sources. A block stands for the
/// branches that lead to it.
static void addSources(Value &V, SmallVectorImpl<Value *> &Sources) {
  if (getObjectType(&V)) {
    for (Instruction *Access : getAccesses(V))
      if (!isa<LoadInst>(Access))
        Sources.push_back(Access);
    return;
  }
  if (auto *BB = dyn_cast<BasicBlock>(&V)) {
    for (BasicBlock *Pred : predecessors(BB)) {
      Instruction *Branch = Pred->getTerminator();
      Sources.push_back(Branch->getNumSuccessors() > 1 ? Branch->getOperand(0)
                                                       : Pred);
    }
    return;
  }
  if (auto *I = dyn_cast<Instruction>(&V))
    append_range(Sources, I->operands());
  if (auto *Phi = dyn_cast<PHINode>(&V))
    Sources.push_back(Phi->getParent());
}

static SmallVector<Value *> takePreciseValues(Function &F,
                                              const Interface &Shader) {
  SmallVector<CallInst *> Marks = findOps(F, Op::Precise);
  for (CallInst *Mark : Marks)
    Mark->replaceAllUsesWith(Mark->getArgOperand(0));
  SmallVector<Value *> Values;
  for (CallInst *Mark : Marks) {
    Values.push_back(Mark->getArgOperand(0));
    Mark->eraseFromParent();
  }
  if (any_of(Shader.Signature,
             [](const SignatureElement &E) { return E.Precise; }))
    for (CallInst *Store : findOps(F, Op::OutputStore))
      if (Shader.Signature[getConstantArg(*Store, 0)].Precise)
        Values.push_back(Store);
  return Values;
}

void shader::propagatePrecise(Function &F, const PassContext &Ctx) {
  SmallVector<Value *> Pending = takePreciseValues(F, Ctx.Shader);
  DenseSet<Value *> Precise;
  while (!Pending.empty())
    if (Value *V = Pending.pop_back_val(); Precise.insert(V).second)
      addSources(*V, Pending);

  for (Instruction &I : instructions(F)) {
    if (!isa<FPMathOperator>(I))
      continue;
    if (Ctx.Shader.Flags.IEEEStrict || Precise.contains(&I))
      I.copyFastMathFlags(FastMathFlags());
    I.setHasNoNaNs(false);
    I.setHasNoInfs(false);
  }
}
