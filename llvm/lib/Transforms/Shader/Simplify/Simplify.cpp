//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Folds constants, simplifies instructions and removes repeated ones.
///
/// Takes and leaves resolved pointers. One walk in reverse post-order follows a
/// constant through branches and phis as far as it goes. Folding also runs when
/// optimization is off, since it removes the places that a pointer cannot reach
/// and yields the constants that some operations demand.
///
/// Unlike LLVM's passes, this one treats nothing as undefined behaviour, and it
/// knows which resources can be written.
///
//===----------------------------------------------------------------------===//

#include "AvailableValues.h"
#include "Fold.h"
#include "Passes.h"
#include "llvm/ADT/BitVector.h"
#include "llvm/Analysis/InstructionSimplify.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/PatternMatch.h"
#include "llvm/Transforms/Shader/Editing.h"
#include "llvm/Transforms/Shader/Effects.h"
#include "llvm/Transforms/Shader/Leaves.h"
#include "llvm/Transforms/Shader/Memory.h"
#include "llvm/Transforms/Shader/ShaderTargetMachine.h"

using namespace llvm;
using namespace llvm::shader;

namespace {
class Simplifier {
public:
  Simplifier(Function &F, const PassContext &Ctx)
      : F(F), Ctx(Ctx), DT(F), Available(DT, Ctx.Shader),
        Query(F.getDataLayout()), Seen(F.getMaxBlockNumber()),
        Dead(F.getMaxBlockNumber()) {
    Query.CanUseUndef = false;
    TakesDerivatives = any_of(*F.getParent(), [](const Function &Callee) {
      std::optional<Op> Opcode = getDeclaredOp(Callee);
      return Opcode && (getEffect(*Opcode) == Effect::Convergent ||
                        Opcode == Op::WriteFeedback);
    });
  }

  bool run();

private:
  bool enter(BasicBlock &BB);
  void noteCondition(BasicBlock &BB);
  void decideOperands(Instruction &I) const;
  void visitBlock(BasicBlock &BB);
  Value *simplify(Instruction &I);
  Value *simplifyPhi(PHINode &Phi) const;
  Value *simplifyWithLLVM(Instruction &I) const;

  Function &F;
  const PassContext &Ctx;
  DominatorTree DT;
  AvailableValues Available;
  SimplifyQuery Query;
  bool TakesDerivatives;
  BitVector Seen;
  BitVector Dead;
  SmallVector<BasicBlock *> LoopHeaders;
  /// The blocks last entered on a condition being false, and true.
  DenseMap<Value *, std::array<BasicBlock *, 2>> Arms;
};
} // namespace

/// Whether a vector or matrix that is being built may be partly undefined at \p
/// Operand, or an argument absent.
static bool mayBeUndefined(const Use &Operand) {
  const auto *I = cast<Instruction>(Operand.getUser());
  if (std::optional<Op> Opcode = getOp(I))
    return isa<PoisonValue>(Operand) &&
           isOptionalArg(*Opcode, Operand.getOperandNo());
  return isa<ShuffleVectorInst>(I) ||
         (isa<InsertElementInst, InsertValueInst>(I) &&
          Operand.getOperandNo() == 0);
}

static void defineOperands(Instruction &I) {
  for (Use &Operand : I.operands())
    if (isa<UndefValue, ConstantAggregate>(Operand) && !mayBeUndefined(Operand))
      Operand = makeDefined(cast<Constant>(Operand));
}

static Constant *foldIfConstant(Instruction &I) {
  SmallVector<Constant *, 4> Operands;
  for (Value *Operand : drop_end(I.operands(), isa<CallInst>(I))) {
    if (!isa<Constant>(Operand))
      return nullptr;
    Operands.push_back(cast<Constant>(Operand));
  }
  return foldInstruction(I, Operands);
}

Value *Simplifier::simplifyPhi(PHINode &Phi) const {
  Value *Only = nullptr;
  for (auto [Incoming, From] : zip(Phi.incoming_values(), Phi.blocks())) {
    if (Incoming == &Phi || Dead[From->getNumber()])
      continue;
    if (Only && Only != Incoming)
      return nullptr;
    Only = Incoming;
  }
  return Only;
}

Value *Simplifier::simplifyWithLLVM(Instruction &I) const {
  using namespace PatternMatch;
  // LLVM assumes that no divisor is zero.
  const APInt *Divisor;
  if (I.isIntDivRem() &&
      (!match(I.getOperand(1), m_APInt(Divisor)) || Divisor->isZero()))
    return nullptr;
  if (isa<CallInst, GetElementPtrInst, AllocaInst>(I) || I.isTerminator() ||
      I.mayReadOrWriteMemory() ||
      (isa<InsertElementInst, InsertValueInst>(I) && Ctx.Target.wantsScalars()))
    return nullptr;
  return simplifyInstruction(&I, Query);
}

/// What to replace \p I with; \p I itself if it changed in place; or null.
Value *Simplifier::simplify(Instruction &I) {
  defineOperands(I);
  if (auto *Phi = dyn_cast<PHINode>(&I))
    return simplifyPhi(*Phi);
  decideOperands(I);
  if (isa<FreezeInst>(I))
    return I.getOperand(0);
  if (isa<LoadInst>(I))
    return foldLoad(getMemoryRef(I.getOperand(0)), I.getType());
  if (Constant *Folded = foldIfConstant(I))
    return Folded;
  if (auto *Insert = dyn_cast<InsertElementInst>(&I))
    if (auto *Lane = dyn_cast<ConstantInt>(Insert->getOperand(2));
        Lane && Lane->uge(getElementCount(I.getType())))
      return Insert->getOperand(0);
  if (Value *Simpler = simplifyWithLLVM(I))
    return Simpler;
  if (Value *Combined =
          Ctx.Target.wantsScalars() ? nullptr : combineShuffles(I))
    return Combined;
  return Ctx.Shader.Flags.Optimize ? applyPeepholes(I) : nullptr;
}

/// Notes the condition that \p BB is entered on, if it is one arm of a branch.
void Simplifier::noteCondition(BasicBlock &BB) {
  BasicBlock *Head = BB.getSinglePredecessor();
  auto *Branch = Head ? dyn_cast<BranchInst>(Head->getTerminator()) : nullptr;
  if (Branch && Branch->isConditional())
    Arms[Branch->getCondition()][Branch->getSuccessor(0) == &BB] = &BB;
}

/// Within an arm of a branch, its condition and selects on that are decided.
/// A derivative also sees the lanes that took the other arm, so it needs the
/// select that all of them computed.
void Simplifier::decideOperands(Instruction &I) const {
  for (Use &Operand : I.operands()) {
    auto *Select = dyn_cast<SelectInst>(Operand);
    if (Select && TakesDerivatives &&
        getInnermostType(Select->getType())->isFloatingPointTy())
      continue;
    Value *Condition = Select ? Select->getCondition() : Operand.get();
    auto It = Condition->getType()->isIntegerTy(1) ? Arms.find(Condition)
                                                   : Arms.end();
    if (It == Arms.end())
      continue;
    for (auto [Holds, Arm] : enumerate(It->second))
      if (Arm && DT.dominates(Arm, I.getParent()))
        Operand = Select ? Select->getOperand(Holds ? 1 : 2)
                         : ConstantInt::getBool(I.getContext(), Holds);
  }
}

void Simplifier::visitBlock(BasicBlock &BB) {
  noteCondition(BB);
  Instruction *Done = nullptr;
  while (Instruction *I = Done ? Done->getNextNode() : &BB.front()) {
    Value *Replacement = simplify(*I);
    if (!Replacement && Ctx.Shader.Flags.Optimize)
      Replacement = Available.findOrAdd(*I);
    // After a change the walk resumes with whatever was inserted.
    if (!Replacement)
      Done = I;
    else if (Replacement != I)
      replaceAndErase(*I, Replacement);
  }
  Instruction &End = *BB.getTerminator();
  if (End.getNumSuccessors() > 1)
    if (auto *Condition = dyn_cast<ConstantInt>(End.getOperand(0)))
      redirectBranch(End, getSuccessorFor(End, *Condition));
}

/// Returns whether control can reach \p BB.
bool Simplifier::enter(BasicBlock &BB) {
  bool IsLive = BB.isEntryBlock();
  bool IsHeader = false;
  for (BasicBlock *Pred : predecessors(&BB)) {
    if (Seen[Pred->getNumber()]) {
      IsLive |= !Dead[Pred->getNumber()];
    } else {
      IsHeader = true;
      IsLive |= !DT.dominates(&BB, Pred);
    }
  }
  if (IsLive && IsHeader) {
    Available.forgetMemory();
    LoopHeaders.push_back(&BB);
  }
  Seen.set(BB.getNumber());
  Dead[BB.getNumber()] = !IsLive;
  return IsLive;
}

bool Simplifier::run() {
  DT.updateDFSNumbers();
  for (BasicBlock *BB : getBlocksInOrder(F))
    if (enter(*BB))
      visitBlock(*BB);

  for (Instruction *Store : Available.getOverwritten())
    Store->eraseFromParent();

  bool FoundMore = any_of(LoopHeaders, [&](BasicBlock *Header) {
    return any_of(Header->phis(),
                  [&](PHINode &Phi) { return simplifyPhi(Phi); });
  });
  if (Dead.any())
    removeUnreachableCode(F);
  return Dead.any() || FoundMore;
}

bool shader::simplifyInstructions(Function &F, const PassContext &Ctx) {
  return Simplifier(F, Ctx).run();
}

void shader::simplify(Function &F, const PassContext &Ctx) {
  // Two rounds are usual; the bound keeps contrived input linear.
  constexpr unsigned MaxRounds = 12;
  for (unsigned Round = 0; Round != MaxRounds; ++Round) {
    bool GoOn = simplifyInstructions(F, Ctx);
    removeDeadCode(F);
    GoOn |= promoteLocals(F) || hoistConstantArrays(F) ||
            forwardArrays(F, Ctx) ||
            (Ctx.Shader.Flags.Optimize && (mergeArrays(F) || splitArrays(F)));
    GoOn |= simplifyControlFlow(F, Ctx.Shader.Flags.Optimize);
    if (!GoOn)
      return;
  }
}
