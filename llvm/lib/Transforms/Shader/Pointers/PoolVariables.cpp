//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Gathers variables into arrays where one pointer may refer to many of them.
///
/// Takes and leaves the logical form, after inlining. An access costs a test
/// for each place that its pointer may refer to, so n accesses through a
/// pointer to any of n variables would take quadratic code. In an array they
/// are one place.
///
//===----------------------------------------------------------------------===//

#include "Passes.h"
#include "llvm/ADT/EquivalenceClasses.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/Module.h"
#include "llvm/Transforms/Shader/Editing.h"
#include "llvm/Transforms/Shader/Memory.h"

using namespace llvm;
using namespace llvm::shader;

/// Up to this many variables are better off in registers, with a test for each.
static constexpr unsigned MaxSeparateRoots = 16;

using Pool = SmallVector<Value *>;

static bool isVariable(const Value *V) {
  const auto *Global = dyn_cast<GlobalVariable>(V);
  return isa<AllocaInst>(V) || (Global && Global->hasInitializer());
}

/// The pointer that \p V is a part of, or has moved from.
static Value *getBase(Value *V) {
  while (isOp(V, Op::Element) || isOp(V, Op::Parent) || isOp(V, Op::Advance) ||
         isOp(V, Op::View))
    V = cast<CallInst>(V)->getArgOperand(0);
  return V->stripPointerCasts();
}

/// The variables of \p F that are chosen from, along with too many others.
static SmallVector<Value *> findCrowdedVariables(Function &F) {
  // Each set stops growing once it is known to be too large.
  DenseMap<Value *, SmallSetVector<Value *, 2>> Roots;
  EquivalenceClasses<Value *> Related;
  SmallVector<Value *> Crowded;
  for (BasicBlock *BB : getBlocksInOrder(F)) {
    for (Instruction &I : *BB) {
      if (!isa<PHINode, SelectInst>(I) || !I.getType()->isPointerTy())
        continue;
      SmallSetVector<Value *, 2> Found;
      for (Value *Operand : drop_begin(I.operands(), isa<SelectInst>(I))) {
        Value *Base = getBase(Operand);
        if (isa<ConstantData>(Base))
          continue;
        Related.unionSets(&I, Base);
        if (Found.size() > MaxSeparateRoots)
          continue;
        if (isVariable(Base))
          Found.insert(Base);
        else
          Found.insert_range(Roots[Base]);
      }
      if (Found.size() > MaxSeparateRoots)
        Crowded.push_back(&I);
      Roots[&I] = std::move(Found);
    }
  }

  SmallVector<Value *> Variables;
  SmallPtrSet<Value *, 4> Leaders;
  for (Value *Pointer : Crowded)
    if (Leaders.insert(Related.getLeaderValue(Pointer)).second)
      copy_if(Related.members(Pointer), std::back_inserter(Variables),
              isVariable);
  return Variables;
}

static Constant *createGlobalPool(const Pool &Members, ArrayType *Ty) {
  SmallVector<Constant *> Values;
  for (Value *Member : Members)
    Values.push_back(cast<GlobalVariable>(Member)->getInitializer());
  auto *First = cast<GlobalVariable>(Members.front());
  auto *Array = new GlobalVariable(
      *First->getParent(), Ty, /*isConstant=*/false, First->getLinkage(),
      ConstantArray::get(Ty, Values), "pool", nullptr,
      GlobalValue::NotThreadLocal, First->getAddressSpace());
  return ConstantExpr::getPointerBitCastOrAddrSpaceCast(
      Array, PointerType::getUnqual(Ty->getContext()));
}

/// An array, and an index into it.
using Seat = std::pair<Value *, unsigned>;

static void moveToSeats(Function &F, const DenseMap<Value *, Seat> &Seats) {
  SmallVector<Use *> Uses;
  for (Instruction &I : instructions(F))
    for (Use &Operand : I.operands())
      if (Seats.contains(Operand->stripPointerCasts()))
        Uses.push_back(&Operand);
  Builder B(&*F.getEntryBlock().getFirstNonPHIOrDbgOrAlloca());
  for (Use *Operand : Uses) {
    auto [Array, Index] = Seats.at(Operand->get()->stripPointerCasts());
    *Operand =
        createOp(B, Op::Element, B.getPtrTy(), {Array, B.getInt32(Index)});
  }
}

static void poolVariablesOf(Function &F) {
  // Locals count as an address space of their own.
  MapVector<std::pair<Type *, int>, Pool> Pools;
  for (Value *V : findCrowdedVariables(F)) {
    int Space =
        isa<AllocaInst>(V) ? -1 : V->getType()->getPointerAddressSpace();
    Pools[{getObjectType(V), Space}].push_back(V);
  }

  DenseMap<Value *, Seat> Seats;
  for (auto &[Kind, Members] : Pools) {
    if (Members.size() == 1)
      continue;
    auto *Ty = ArrayType::get(Kind.first, Members.size());
    Value *Array = isa<AllocaInst>(Members.front())
                       ? static_cast<Value *>(createLocal(F, Ty, "pool"))
                       : createGlobalPool(Members, Ty);
    for (auto [Index, Member] : enumerate(Members))
      Seats[Member] = {Array, Index};
  }
  if (Seats.empty())
    return;
  for (Function &User : *F.getParent())
    if (!User.isDeclaration())
      moveToSeats(User, Seats);
}

void shader::poolVariables(Module &M) {
  for (Function &F : M)
    if (!F.isDeclaration())
      poolVariablesOf(F);
}
