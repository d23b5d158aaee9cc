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
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/Transforms/Shader/Effects.h"
#include "llvm/Transforms/Shader/Loops.h"
#include "llvm/Transforms/Shader/Memory.h"
#include "llvm/Transforms/Shader/ShaderOps.h"

using namespace llvm;
using namespace llvm::shader;

bool shader::hasEffect(const Instruction &I) {
  std::optional<Op> Opcode = getOp(&I);
  if (!Opcode)
    return I.mayWriteToMemory();
  if (Opcode == Op::Discard)
    return I.getOperand(0) != ConstantInt::getFalse(I.getContext());
  return getEffect(*Opcode) == Effect::Writes || I.getType()->isVoidTy() ||
         Opcode == Op::SpirvInstruction;
}

static bool isNeeded(const Instruction &I) {
  return I.isTerminator() || hasEffect(I);
}

/// Erases the unused instructions of \p Pending, then the operands that this
/// leaves unused.
static void eraseUnused(SmallVectorImpl<Instruction *> &Pending) {
  while (!Pending.empty()) {
    Instruction *I = Pending.pop_back_val();
    for (Use &Operand : I->operands()) {
      auto *Source = dyn_cast_or_null<Instruction>(Operand.get());
      Operand = nullptr;
      if (Source && Source->use_empty() && !isNeeded(*Source))
        Pending.push_back(Source);
    }
    I->eraseFromParent();
  }
}

namespace {
/// Finds values that are used, but only to compute each other.
class CycleFinder {
public:
  /// Follows the users of \p Start until one has an effect.
  void search(Instruction &Start);

  SmallSetVector<Instruction *, 8> Dead;

private:
  DenseSet<Instruction *> Live;
};
} // namespace

/// The local that \p I stores to, which stands in for the users of the store.
static AllocaInst *getWrittenLocal(Instruction &I) {
  return isa<StoreInst>(I)
             ? dyn_cast<AllocaInst>(getMemoryRef(I.getOperand(1)).Object)
             : nullptr;
}

void CycleFinder::search(Instruction &Start) {
  SmallSetVector<Instruction *, 16> Reached;
  SmallVector<std::pair<Instruction *, Value::user_iterator>> Path;
  for (Instruction *I = &Start;;) {
    if (AllocaInst *Local = getWrittenLocal(*I)) {
      Reached.insert(I);
      I = Local;
    }
    if (Live.contains(I) || isNeeded(*I)) {
      Live.insert_range(make_first_range(Path));
      return;
    }
    if (!Dead.contains(I) && Reached.insert(I))
      Path.emplace_back(I, I->user_begin());
    while (!Path.empty() && Path.back().second == Path.back().first->user_end())
      Path.pop_back();
    if (Path.empty())
      return Dead.insert_range(Reached);
    I = cast<Instruction>(*Path.back().second++);
  }
}

void shader::removeDeadCode(Function &F) {
  SmallVector<Instruction *> Pending;
  for (Instruction &I : instructions(F))
    if (I.use_empty() && !isNeeded(I))
      Pending.push_back(&I);
  eraseUnused(Pending);

  CycleFinder Cycles;
  for (AllocaInst *Local : findLocals(F))
    Cycles.search(*Local);
  for (BasicBlock *Header : findBackwardTargets(F))
    for (PHINode &Phi : Header->phis())
      Cycles.search(Phi);
  for (Instruction *I : Cycles.Dead)
    if (!I->use_empty())
      I->replaceAllUsesWith(PoisonValue::get(I->getType()));
  Pending.assign(Cycles.Dead.begin(), Cycles.Dead.end());
  eraseUnused(Pending);
}
