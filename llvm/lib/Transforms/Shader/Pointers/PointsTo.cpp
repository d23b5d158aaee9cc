//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Finds the places that pointers and handles may refer to.
///
//===----------------------------------------------------------------------===//

#include "Places.h"
#include "llvm/IR/Module.h"
#include "llvm/Transforms/Shader/Editing.h"

using namespace llvm;
using namespace llvm::shader;

static bool isRoot(const Value *Pointer) {
  return !isa<Instruction>(Pointer) ||
         isa<AllocaInst, AddrSpaceCastInst>(Pointer);
}

PointsTo::PointsTo(Module &M, PlaceTable &Places) : Places(Places) {
  for (Function &F : M)
    if (!F.isDeclaration())
      for (BasicBlock *BB : getBlocksInOrder(F))
        for (Instruction &I : *BB)
          enqueue(I);

  for (; !Worklist.empty(); Worklist.pop_front()) {
    Instruction &I = *Worklist.front();
    Queued.erase(&I);
    if (auto *Store = dyn_cast<StoreInst>(&I)) {
      visitStore(*Store);
      continue;
    }
    PlaceSet Found = evaluate(I);
    if ((Targets[&I] |= Found))
      for (User *U : I.users())
        enqueue(*cast<Instruction>(U));
  }
}

void PointsTo::enqueue(Instruction &I) {
  const Value *Result = isa<StoreInst>(I) ? I.getOperand(0) : &I;
  if (Result->getType()->isPointerTy() && !isRoot(&I) &&
      Queued.insert(&I).second)
    Worklist.push_back(&I);
}

PlaceList PointsTo::toList(const PlaceSet &Set) const {
  PlaceList List;
  for (unsigned Number : Set)
    List.push_back(&Places[Number]);
  return List;
}

PlaceList PointsTo::getTargets(Value *Pointer) {
  if (isRoot(Pointer))
    return {&Places.getRoot(*Pointer)};
  auto It = Targets.find(Pointer);
  return It == Targets.end() ? PlaceList() : toList(It->second);
}

PlaceList PointsTo::getStoredTargets(const Place &Cell) const {
  auto It = Stored.find(&Cell);
  return It == Stored.end() ? PlaceList() : toList(It->second);
}

void PointsTo::addTargets(PlaceSet &Set, Value *Pointer) {
  if (isRoot(Pointer))
    Set.set(Places.getRoot(*Pointer).Number);
  else if (auto It = Targets.find(Pointer); It != Targets.end())
    Set |= It->second;
}

void PointsTo::visitStore(StoreInst &Store) {
  PlaceSet Written;
  addTargets(Written, Store.getValueOperand());
  for (const Place *Cell : getTargets(Store.getPointerOperand())) {
    if (!isa<ConstantPointerNull>(Store.getValueOperand()) &&
        FirstStores.try_emplace(Cell, &Store).first->second != &Store)
      Reassigned.insert(Cell);
    if ((Stored[Cell] |= Written))
      for (LoadInst *Reader : Readers[Cell])
        enqueue(*Reader);
  }
}

PointsTo::PlaceSet PointsTo::evaluateLoad(LoadInst &Load) {
  PlaceSet Found;
  for (const Place *Cell : getTargets(Load.getPointerOperand())) {
    if (Cell->Where == Place::Space::Uniform) {
      Found.set(Places.getUniformHandle(*Cell).Number);
      continue;
    }
    // Memory starts out null.
    Found.set(Places.getNull().Number);
    if (KnownReaders.insert({Cell, &Load}).second)
      Readers[Cell].push_back(&Load);
    Found |= Stored[Cell];
  }
  return Found;
}

PointsTo::PlaceSet PointsTo::evaluateCall(CallInst &Call) {
  PlaceSet Found;
  std::optional<Op> Opcode = getOp(&Call);
  if (Opcode == Op::Handle) {
    Found.set(Places.getHandle(getConstantArg(Call, 0)).Number);
  } else if (Opcode == Op::AtAddress) {
    Found.set(
        Places.getContents(Places.getHandle(getConstantArg(Call, 0))).Number);
  } else if (Opcode == Op::Advance) {
    addTargets(Found, Call.getArgOperand(0));
  } else if (Opcode) {
    for (const Place *Base : getTargets(Call.getArgOperand(0))) {
      if (Opcode == Op::Element)
        Found.set(Places.getElement(*Base, Call.getArgOperand(1)).Number);
      else if (Opcode == Op::Parent)
        Found.set(Places.getParent(*Base, Call).Number);
      else if (Opcode == Op::Qualify)
        Found.set(Places.getQualified(*Base, getConstantArg(Call, 1)).Number);
      else if (Opcode == Op::View)
        Found.set(Places.getView(*Base, Call).Number);
      else if (Opcode == Op::Contents)
        Found.set(Places.getContents(*Base).Number);
      else
        Found.set(Places.getTexel(*Base).Number);
    }
  }
  return Found;
}

PointsTo::PlaceSet PointsTo::evaluate(Instruction &I) {
  if (auto *Load = dyn_cast<LoadInst>(&I))
    return evaluateLoad(*Load);
  if (auto *Call = dyn_cast<CallInst>(&I))
    return evaluateCall(*Call);
  PlaceSet Found;
  for (Value *Operand : I.operands())
    if (Operand->getType()->isPointerTy())
      addTargets(Found, Operand);
  return Found;
}
