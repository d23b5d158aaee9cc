//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Splits vectors and matrices into scalars.
///
/// Takes scalar memory and expanded operations. Leaves vectors and matrices
/// only where an operation or an exported function takes or gives one, packed
/// just before it and unpacked just after.
///
//===----------------------------------------------------------------------===//

#include "Passes.h"
#include "llvm/Transforms/Shader/Editing.h"
#include "llvm/Transforms/Shader/Leaves.h"

using namespace llvm;
using namespace llvm::shader;

namespace {
class Scalarizer {
public:
  void run(Function &F);

private:
  Scalars get(Value *V);
  void visit(Instruction &I);
  Scalars split(Builder &B, Instruction &I);
  Scalars splitLanes(Builder &B, Instruction &I);
  Scalars splitCall(Builder &B, CallInst &Call);
  Scalars splitShuffle(ShuffleVectorInst &Shuffle);
  Scalars splitExtract(Builder &B, Instruction &Extract);
  Scalars splitInsert(Builder &B, Instruction &Insert);
  void keepWhole(Instruction &I);

  DenseMap<Value *, Scalars> Parts;
  SmallVector<Instruction *> Replaced;
  SmallVector<PHINode *> Phis;
};
} // namespace

static bool isComposite(const Value *V) {
  return V->getType()->isVectorTy() || V->getType()->isArrayTy();
}

/// Whether each component of \p Opcode's result depends only on the same
/// component of its operands.
static bool isComponentWise(Op Opcode) {
  switch (Opcode) {
  case Op::WaveAllEqual:
  case Op::WaveReadLane:
  case Op::WaveReadFirst:
  case Op::WaveReduce:
  case Op::WavePrefix:
  case Op::WaveMultiPrefix:
  case Op::QuadReadLane:
  case Op::QuadSwap:
    return true;
  default:
    return (Opcode >= Op::DerivX && Opcode <= Op::DerivFineY) ||
           (Opcode >= Op::FAbs && Opcode <= Op::SFirstBitHigh);
  }
}

static bool canSplit(const Instruction &I) {
  if (std::optional<Op> Opcode = getOp(&I))
    return isComposite(&I) && isComponentWise(*Opcode);
  if (isa<ExtractElementInst, ExtractValueInst>(I))
    return isComposite(I.getOperand(0));
  return isComposite(&I);
}

Scalars Scalarizer::get(Value *V) {
  if (auto It = Parts.find(V); It != Parts.end())
    return It->second;
  // What is left is a scalar or a constant, which unpacks without instructions.
  IRBuilder<> B(V->getContext());
  return unpack(B, V);
}

Scalars Scalarizer::splitLanes(Builder &B, Instruction &I) {
  SmallVector<Scalars, 3> Operands(
      map_range(I.operands(), [&](Value *V) { return get(V); }));
  Scalars Lanes;
  for (unsigned Lane : seq(countScalars(I.getType()))) {
    Instruction *Copy = I.clone();
    Copy->mutateType(getInnermostType(I.getType()));
    for (auto [Index, Operand] : enumerate(Operands))
      Copy->setOperand(Index, Operand[Operand.size() > 1 ? Lane : 0]);
    Lanes.push_back(B.Insert(Copy));
  }
  return Lanes;
}

Scalars Scalarizer::splitCall(Builder &B, CallInst &Call) {
  Op Opcode = *getOp(&Call);
  // Only the first operand of a wave operation is data.
  unsigned DataCount = isMathOp(Opcode) ? Call.arg_size() : 1;
  SmallVector<Value *, 3> Args;
  SmallVector<Scalars, 3> Data;
  for (Value *Arg : Call.args()) {
    if (Data.size() < DataCount)
      Data.push_back(get(Arg));
    Args.push_back(Args.size() < DataCount ? nullptr
                                           : pack(B, get(Arg), Arg->getType()));
  }
  Scalars Lanes;
  CallInst *First = nullptr;
  for (unsigned Lane : seq(countScalars(Call.getType()))) {
    for (auto [Arg, Operand] : zip(Args, Data))
      Arg = Operand[Lane];
    CallInst *Next =
        First ? B.CreateCall(First->getCalledFunction(), Args)
              : createOp(B, Opcode, getInnermostType(Call.getType()), Args);
    Lanes.push_back(First = Next);
  }
  return Lanes;
}

Scalars Scalarizer::splitShuffle(ShuffleVectorInst &Shuffle) {
  Scalars Inputs = get(Shuffle.getOperand(0));
  Inputs.append(get(Shuffle.getOperand(1)));
  Scalars Lanes;
  for (int From : Shuffle.getShuffleMask())
    Lanes.push_back(Inputs[std::max(From, 0)]);
  return Lanes;
}

Scalars Scalarizer::splitExtract(Builder &B, Instruction &Extract) {
  Scalars Whole = get(Extract.getOperand(0));
  if (auto *Row = dyn_cast<ExtractValueInst>(&Extract)) {
    unsigned Width = countScalars(Row->getType());
    return Scalars(ArrayRef(Whole).slice(*Row->idx_begin() * Width, Width));
  }
  return {selectPart(B, Whole, Extract.getOperand(1))};
}

Scalars Scalarizer::splitInsert(Builder &B, Instruction &Insert) {
  Scalars Whole = get(Insert.getOperand(0));
  Scalars Part = get(Insert.getOperand(1));
  if (auto *Row = dyn_cast<InsertValueInst>(&Insert)) {
    copy(Part, Whole.begin() + *Row->idx_begin() * Part.size());
    return Whole;
  }
  Value *Index = get(Insert.getOperand(2)).front();
  for (auto [Lane, Old] : enumerate(Whole)) {
    Value *IsTarget =
        B.CreateICmpEQ(Index, ConstantInt::get(Index->getType(), Lane));
    if (auto *Known = dyn_cast<ConstantInt>(IsTarget))
      Old = Known->isOne() ? Part.front() : Old;
    else
      Old = B.CreateSelect(IsTarget, Part.front(), Old);
  }
  return Whole;
}

Scalars Scalarizer::split(Builder &B, Instruction &I) {
  if (auto *Phi = dyn_cast<PHINode>(&I)) {
    Phis.push_back(Phi);
    Scalars Lanes(countScalars(I.getType()));
    for (Value *&Lane : Lanes)
      Lane = B.CreatePHI(getInnermostType(I.getType()),
                         Phi->getNumIncomingValues());
    return Lanes;
  }
  if (auto *Call = dyn_cast<CallInst>(&I))
    return splitCall(B, *Call);
  if (auto *Shuffle = dyn_cast<ShuffleVectorInst>(&I))
    return splitShuffle(*Shuffle);
  if (isa<ExtractElementInst, ExtractValueInst>(I))
    return splitExtract(B, I);
  if (isa<InsertElementInst, InsertValueInst>(I))
    return splitInsert(B, I);
  return splitLanes(B, I);
}

void Scalarizer::keepWhole(Instruction &I) {
  for (Use &Operand : I.operands()) {
    if (isComposite(Operand) && !isa<Constant>(Operand)) {
      Builder B(&I);
      Operand = pack(B, get(Operand), Operand->getType());
    }
  }
  if (isComposite(&I)) {
    Builder B(I.getNextNode());
    B.SetCurrentDebugLocation(I.getDebugLoc());
    Parts[&I] = unpack(B, &I);
  }
}

void Scalarizer::visit(Instruction &I) {
  // The value of a {T, i32} comes from the operation as a whole.
  bool IsPairField =
      isa<ExtractValueInst>(I) && I.getOperand(0)->getType()->isStructTy();
  if (IsPairField || !canSplit(I))
    return keepWhole(I);
  Builder B(&I);
  Scalars Lanes = split(B, I);
  if (isComposite(&I))
    Parts[&I] = std::move(Lanes);
  else
    I.replaceAllUsesWith(Lanes.front());
  Replaced.push_back(&I);
}

void Scalarizer::run(Function &F) {
  Instruction *Start = &*F.getEntryBlock().getFirstNonPHIOrDbgOrAlloca();
  IRBuilder<> Entry(Start);
  for (Argument &Param : F.args())
    if (isComposite(&Param))
      Parts[&Param] = unpack(Entry, &Param);
  for (BasicBlock *BB : getBlocksInOrder(F))
    for (Instruction &I : make_early_inc_range(
             make_range(BB->isEntryBlock() ? Start->getIterator() : BB->begin(),
                        BB->end())))
      visit(I);

  for (PHINode *Phi : Phis) {
    for (auto [Incoming, From] : zip(Phi->incoming_values(), Phi->blocks()))
      for (auto [Lane, Part] : zip(get(Phi), get(Incoming)))
        cast<PHINode>(Lane)->addIncoming(Part, From);
    Phi->dropAllReferences();
  }
  // Backwards, each goes after its users.
  for (Instruction *I : reverse(Replaced))
    I->eraseFromParent();
}

void directx::scalarize(Function &F) { Scalarizer().run(F); }
