//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Helpers for blocks, memory objects and operations that the passes share.
///
//===----------------------------------------------------------------------===//

#include "Utils.h"
#include "llvm/ADT/BitVector.h"
#include "llvm/IR/CFG.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/Module.h"
#include "llvm/Transforms/Utils/BasicBlockUtils.h"

using namespace llvm;
using namespace llvm::shader;

void shader::replaceAndErase(Instruction &I, Value *With) {
  assert(
      (With ? With != &I && With->getType() == I.getType() : I.use_empty()) &&
      "the users need another value of the same type");
  if (With)
    I.replaceAllUsesWith(With);
  I.eraseFromParent();
}

SmallVector<BasicBlock *> shader::getBlocksInOrder(Function &F) {
  SmallVector<BasicBlock *> Order;
  BitVector Seen(F.getMaxBlockNumber());
  SmallVector<std::pair<Instruction *, unsigned>> Stack = {
      {F.getEntryBlock().getTerminator(), 0}};
  while (!Stack.empty()) {
    auto &[End, Next] = Stack.back();
    if (Next == End->getNumSuccessors()) {
      Order.push_back(End->getParent());
      Stack.pop_back();
    } else if (BasicBlock *Succ = End->getSuccessor(Next++);
               !Seen[Succ->getNumber()]) {
      Seen.set(Succ->getNumber());
      Stack.emplace_back(Succ->getTerminator(), 0);
    }
  }
  std::reverse(Order.begin(), Order.end());
  return Order;
}

void shader::removeUnreachableCode(Function &F) {
  BitVector Reachable(F.getMaxBlockNumber());
  for (BasicBlock *BB : getBlocksInOrder(F))
    Reachable.set(BB->getNumber());
  SmallVector<BasicBlock *> Dead;
  for (BasicBlock &BB : F)
    if (!Reachable[BB.getNumber()])
      Dead.push_back(&BB);
  DeleteDeadBlocks(Dead);
}

BasicBlock *shader::getSuccessorFor(Instruction &End, ConstantInt &Condition) {
  if (auto *Switch = dyn_cast<SwitchInst>(&End))
    return Switch->findCaseValue(&Condition)->getCaseSuccessor();
  return End.getSuccessor(Condition.isZero());
}

void shader::redirectBranch(Instruction &End, BasicBlock *Target) {
  bool Kept = false;
  for (BasicBlock *Succ : successors(&End))
    if (Succ != Target || std::exchange(Kept, true))
      Succ->removePredecessor(End.getParent(), /*KeepOneInputPHIs=*/true);
  Builder(&End).CreateBr(Target)->copyMetadata(End, LLVMContext::MD_loop);
  End.eraseFromParent();
}

/// Gives up on a large library, where this would be quadratic.
static bool mayCall(const Module &M, Op Opcode) {
  unsigned Budget = 256;
  return any_of(M, [&](const Function &F) {
    return --Budget == 0 || (!F.use_empty() && getDeclaredOp(F) == Opcode);
  });
}

SmallVector<CallInst *> shader::findOps(Function &F, Op Opcode) {
  SmallVector<CallInst *> Calls;
  if (!mayCall(*F.getParent(), Opcode))
    return Calls;
  for (Instruction &I : instructions(F))
    if (isOp(&I, Opcode))
      Calls.push_back(cast<CallInst>(&I));
  return Calls;
}

Type *shader::getObjectType(const Value *Object) {
  if (const auto *Local = dyn_cast<AllocaInst>(Object))
    return Local->getAllocatedType();
  const auto *Global = dyn_cast<GlobalVariable>(Object);
  return Global ? Global->getValueType() : nullptr;
}

MemoryRef shader::getMemoryRef(Value *Address) {
  auto *GEP = dyn_cast<GetElementPtrInst>(Address);
  if (!GEP)
    return {Address};
  MemoryRef Ref{GEP->getPointerOperand()};
  Type *Ty = getObjectType(Ref.Object);
  if (!Ty)
    return Ref;
  unsigned Next = 2;
  if (Ty->isArrayTy())
    Ref.Element = GEP->getOperand(Next++);
  if (Next < GEP->getNumOperands())
    Ref.Component = GEP->getOperand(Next);
  return Ref;
}

Value *shader::createAddress(IRBuilderBase &B, const MemoryRef &Ref) {
  SmallVector<Value *, 3> Indices = {B.getInt32(0)};
  for (Value *Index : {Ref.Element, Ref.Component})
    if (Index)
      Indices.push_back(Index);
  if (Indices.size() == 1)
    return Ref.Object;
  // The builder would fold an address in a global to a constant expression.
  return B.Insert(GetElementPtrInst::Create(getObjectType(Ref.Object),
                                            Ref.Object, Indices));
}

Value *shader::getAccessedAddress(Instruction &I) {
  if (isa<LoadInst, AtomicRMWInst, AtomicCmpXchgInst>(I))
    return I.getOperand(0);
  return isa<StoreInst>(I) ? I.getOperand(1) : nullptr;
}

SmallVector<Instruction *> shader::getAccesses(Value &Object) {
  SmallVector<Instruction *> Accesses;
  for (User *U : Object.users()) {
    if (isa<GetElementPtrInst>(U))
      for (User *Access : U->users())
        Accesses.push_back(cast<Instruction>(Access));
    else if (auto *Access = dyn_cast<Instruction>(U))
      Accesses.push_back(Access);
  }
  return Accesses;
}

void shader::eraseAccess(Instruction &Access) {
  auto *Address = dyn_cast<GetElementPtrInst>(getAccessedAddress(Access));
  Access.eraseFromParent();
  if (Address && Address->use_empty())
    Address->eraseFromParent();
}

bool shader::isOutOfRange(const MemoryRef &Ref) {
  auto Exceeds = [](Value *Index, Type *Ty) {
    auto *Known = dyn_cast_or_null<ConstantInt>(Index);
    return Known && Known->uge(getElementCount(Ty));
  };
  Type *Ty = getObjectType(Ref.Object);
  return Ty && (Exceeds(Ref.Element, Ty) ||
                Exceeds(Ref.Component, Ref.Element ? getElementType(Ty) : Ty));
}

SmallVector<AllocaInst *> shader::findLocals(Function &F) {
  SmallVector<AllocaInst *> Locals;
  for (auto It = F.getEntryBlock().begin(); isa<AllocaInst>(It); ++It)
    Locals.push_back(cast<AllocaInst>(It));
  return Locals;
}

SmallVector<AllocaInst *> shader::findLocalArrays(Function &F) {
  SmallVector<AllocaInst *> Arrays = findLocals(F);
  erase_if(Arrays, [](AllocaInst *Local) {
    return !Local->getAllocatedType()->isArrayTy();
  });
  return Arrays;
}

std::optional<SmallVector<StoreInst *>>
shader::getElementStores(AllocaInst &Array) {
  SmallVector<StoreInst *> Stores;
  for (Instruction *Access : getAccesses(Array)) {
    if (isa<LoadInst>(Access))
      continue;
    if (!isa<StoreInst>(Access) ||
        getMemoryRef(Access->getOperand(1)).Component)
      return std::nullopt;
    Stores.push_back(cast<StoreInst>(Access));
  }
  return Stores;
}

Value *shader::getElementIndex(Instruction &Access) {
  return getMemoryRef(getAccessedAddress(Access)).Element;
}

bool shader::isFilledBeforeUse(AllocaInst &Array, const DominatorTree &DT) {
  SmallVector<Instruction *> Accesses = getAccesses(Array);
  Instruction *Last = nullptr;
  for (Instruction *Store : make_filter_range(Accesses, IsaPred<StoreInst>)) {
    if (Last && Last->getParent() != Store->getParent())
      return false;
    if (!Last || Last->comesBefore(Store))
      Last = Store;
  }
  return Last && all_of(Accesses, [&](Instruction *Access) {
           return isa<StoreInst>(Access) || DT.dominates(Last, Access);
         });
}

AllocaInst *shader::createLocal(Function &F, Type *Ty, const Twine &Name) {
  return new AllocaInst(Ty, /*AddrSpace=*/0, Name, F.getEntryBlock().begin());
}

const Resource *shader::getResource(const Interface &Shader,
                                    const Value *Handle) {
  if (!Handle->getType()->isPointerTy() || !isOp(Handle, Op::Handle))
    return nullptr;
  unsigned Index = getConstantArg(*cast<CallInst>(Handle), 0);
  return Index < Shader.Resources.size() ? &Shader.Resources[Index] : nullptr;
}

bool shader::readsConstantResource(const Interface &Shader,
                                   const CallInst &Call) {
  const Resource *R = getResource(Shader, Call.getArgOperand(0));
  return R && R->Class != dxil::ResourceClass::UAV;
}

bool shader::isWaveOp(Op Opcode) {
  return getEffect(Opcode) == Effect::Synchronizes &&
         !is_contained({Op::Barrier, Op::ResourceBarrier, Op::Discard,
                        Op::IsHelperLane, Op::LeaveLoop},
                       Opcode);
}

bool shader::isOptionalArg(Op Opcode, unsigned Index) {
  switch (Opcode) {
  case Op::BufferStore:
  case Op::BufferLoad:
  case Op::RawStore:
  case Op::RawLoad:
  case Op::OutputStore:
  case Op::Handle:
  case Op::Discard:
  case Op::Printf:
    return false;
  case Op::BufferAtomic:
  case Op::RawAtomic:
  case Op::ImageAtomic:
  case Op::ImageStore:
    return Index == 3;
  case Op::Sample:
  case Op::SampleExplicit:
    return Index >= SampleOperand::Offset;
  case Op::Gather:
    return Index == 3 || Index == 5;
  case Op::InputLoad:
  case Op::Evaluate:
  case Op::EvalCentroid:
    return Index == 2;
  default:
    return !isMathOp(Opcode) && !isConvergent(Opcode);
  }
}
