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

#include "Fold.h"
#include "Passes.h"
#include "llvm/ADT/BitVector.h"
#include "llvm/ADT/PostOrderIterator.h"
#include "llvm/Analysis/InstructionSimplify.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/PatternMatch.h"
#include "llvm/Transforms/Shader/ShaderTargetMachine.h"
#include "llvm/Transforms/Utils/BasicBlockUtils.h"

using namespace llvm;
using namespace llvm::shader;

namespace {
/// Remembers the instructions that were seen, and when memory last changed.
/// Every path between two instructions, short of a trip round a loop, is seen
/// between them, so a clock is enough to tell whether a write intervenes.
class AvailableValues {
public:
  AvailableValues(const DominatorTree &DT, const Interface &Shader)
      : DT(DT), Shader(Shader) {}

  /// An earlier value that \p I repeats; if there is none, remembers \p I.
  Value *findOrAdd(Instruction &I);
  void forgetMemory() { AllWritten = ++Clock; }

private:
  struct Entry {
    Instruction *Source = nullptr;
    unsigned Time = 0;
  };

  Value *visitMemoryAccess(Instruction &I, Value *Address);
  Value *visitCall(CallInst &Call);
  Value *findOrAdd(Instruction &I, unsigned NotBefore, bool SameBlock);
  bool isVisible(const Entry &E, const Instruction &At, unsigned NotBefore);

  const DominatorTree &DT;
  const Interface &Shader;
  /// By a hash of the instruction.
  DenseMap<uint64_t, Entry> Computed;
  /// The last load or store, by address.
  DenseMap<Value *, Entry> Accessed;
  unsigned Clock = 0;
  unsigned AllWritten = 0;
  unsigned ResourcesWritten = 0;
  unsigned SharedWritten = 0;
  /// By object; parameters, which may alias, all count as null.
  DenseMap<Value *, unsigned> ObjectWritten;
};

class Simplifier {
public:
  Simplifier(Function &F, const PassContext &Ctx)
      : F(F), Ctx(Ctx), DT(F), Available(DT, Ctx.Shader),
        Query(F.getDataLayout()), Seen(F.getMaxBlockNumber()),
        Dead(F.getMaxBlockNumber()) {
    Query.CanUseUndef = false;
  }

  bool run();

private:
  bool enter(BasicBlock &BB);
  void visitBlock(BasicBlock &BB);
  Value *simplify(Instruction &I);
  Value *simplifyPhi(PHINode &Phi) const;
  Value *simplifyWithLLVM(Instruction &I) const;

  Function &F;
  const PassContext &Ctx;
  DominatorTree DT;
  AvailableValues Available;
  SimplifyQuery Query;
  BitVector Seen;
  BitVector Dead;
  SmallVector<BasicBlock *> LoopHeaders;
};
} // namespace

static bool isSymmetric(const Instruction &I) {
  return isa<BinaryOperator>(I) && I.isCommutative();
}

static uint64_t hashInstruction(const Instruction &I) {
  hash_code Operands =
      isSymmetric(I) ? hash_combine(std::min(I.getOperand(0), I.getOperand(1)),
                                    std::max(I.getOperand(0), I.getOperand(1)))
                     : hash_combine_range(I.value_op_begin(), I.value_op_end());
  hash_code Rest = 0;
  if (const auto *Compare = dyn_cast<CmpInst>(&I))
    Rest = Compare->getPredicate();
  else if (const auto *Shuffle = dyn_cast<ShuffleVectorInst>(&I))
    Rest = hash_combine_range(Shuffle->getShuffleMask());
  else if (const auto *Extract = dyn_cast<ExtractValueInst>(&I))
    Rest = *Extract->idx_begin();
  else if (const auto *Insert = dyn_cast<InsertValueInst>(&I))
    Rest = *Insert->idx_begin();
  // The shift keeps clear of the keys that DenseMap reserves.
  return size_t(hash_combine(I.getOpcode(), I.getType(), Operands, Rest)) >> 1;
}

static bool computeTheSame(const Instruction &A, const Instruction &B) {
  return A.isIdenticalToWhenDefined(&B) ||
         (isSymmetric(A) && A.getOpcode() == B.getOpcode() &&
          A.getOperand(0) == B.getOperand(1) &&
          A.getOperand(1) == B.getOperand(0));
}

bool AvailableValues::isVisible(const Entry &E, const Instruction &At,
                                unsigned NotBefore) {
  return E.Source && E.Time >= NotBefore &&
         DT.dominates(E.Source->getParent(), At.getParent());
}

Value *AvailableValues::findOrAdd(Instruction &I, unsigned NotBefore,
                                  bool SameBlock) {
  Entry &E = Computed[hashInstruction(I)];
  if (isVisible(E, I, NotBefore) && computeTheSame(*E.Source, I) &&
      (!SameBlock || E.Source->getParent() == I.getParent())) {
    E.Source->andIRFlags(&I);
    return E.Source;
  }
  E = {&I, Clock};
  return nullptr;
}

Value *AvailableValues::visitMemoryAccess(Instruction &I, Value *Address) {
  Value *Object = getMemoryRef(Address).Object;
  auto *Global = dyn_cast<GlobalVariable>(Object);
  unsigned &Written = ObjectWritten[isa<Argument>(Object) ? nullptr : Object];
  Entry &E = Accessed[Address];
  if (!isa<LoadInst>(I)) {
    Written = ++Clock;
    E = {isa<StoreInst>(I) ? &I : nullptr, Clock};
    return nullptr;
  }

  unsigned NotBefore = std::max(Written, AllWritten);
  if (Global && Global->isConstant())
    NotBefore = 0;
  else if (Global && Global->getAddressSpace() == GroupSharedAddressSpace)
    NotBefore = std::max(NotBefore, SharedWritten);
  if (isVisible(E, I, NotBefore))
    return isa<LoadInst>(E.Source) ? E.Source : E.Source->getOperand(0);
  E = {&I, Clock};
  return nullptr;
}

Value *AvailableValues::visitCall(CallInst &Call) {
  Op Opcode = *getOp(&Call);
  switch (getEffect(Opcode)) {
  case Effect::Pure:
    return findOrAdd(Call, 0, /*SameBlock=*/false);
  case Effect::Convergent:
    return findOrAdd(Call, 0, /*SameBlock=*/true);
  case Effect::Reads:
    return findOrAdd(Call,
                     readsConstantResource(Shader, Call)
                         ? 0
                         : std::max(ResourcesWritten, AllWritten),
                     /*SameBlock=*/false);
  case Effect::Writes:
  case Effect::Synchronizes:
    // Other lanes may have written anything that they share.
    if (Opcode != Op::OutputStore)
      ResourcesWritten = SharedWritten = ++Clock;
    return nullptr;
  }
  llvm_unreachable("unknown effect");
}

Value *AvailableValues::findOrAdd(Instruction &I) {
  if (isa<AtomicRMWInst, AtomicCmpXchgInst>(I))
    ResourcesWritten = SharedWritten = ++Clock;
  if (Value *Address = getAccessedAddress(I))
    return visitMemoryAccess(I, Address);
  if (auto *Call = dyn_cast<CallInst>(&I))
    return visitCall(*Call);
  if (I.isTerminator() || isa<AllocaInst>(I))
    return nullptr;
  return findOrAdd(I, 0, /*SameBlock=*/isa<PHINode>(I));
}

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

/// Within one arm of a branch, a select on the same condition is decided.
static void decideSelects(BasicBlock &BB) {
  BasicBlock *Head = BB.getSinglePredecessor();
  auto *Branch = Head ? dyn_cast<BranchInst>(Head->getTerminator()) : nullptr;
  if (!Branch || !Branch->isConditional())
    return;
  for (Instruction &I : BB)
    for (Use &Operand : I.operands())
      if (auto *Select = dyn_cast<SelectInst>(Operand);
          Select && Select->getCondition() == Branch->getCondition())
        Operand = Select->getOperand(Branch->getSuccessor(0) == &BB ? 1 : 2);
}

void Simplifier::visitBlock(BasicBlock &BB) {
  decideSelects(BB);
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
  for (BasicBlock *BB : ReversePostOrderTraversal<Function *>(&F))
    if (enter(*BB))
      visitBlock(*BB);

  bool FoundMore = any_of(LoopHeaders, [&](BasicBlock *Header) {
    return any_of(Header->phis(),
                  [&](PHINode &Phi) { return simplifyPhi(Phi); });
  });
  return (Dead.any() && EliminateUnreachableBlocks(F)) || FoundMore;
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
    GoOn |= promoteLocals(F) || forwardArrays(F, Ctx) ||
            (Ctx.Shader.Flags.Optimize && mergeArrays(F));
    GoOn |= simplifyControlFlow(F, Ctx.Shader.Flags.Optimize);
    if (!GoOn)
      return;
  }
}
