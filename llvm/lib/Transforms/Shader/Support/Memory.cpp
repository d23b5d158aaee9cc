//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Variables, addresses and accesses in the resolved form.
///
//===----------------------------------------------------------------------===//

#include "llvm/Transforms/Shader/Memory.h"
#include "llvm/Transforms/Shader/Leaves.h"
#include "llvm/Transforms/Shader/ShaderOps.h"

using namespace llvm;
using namespace llvm::shader;

Type *shader::getObjectType(const Value *Object) {
  if (const auto *Local = dyn_cast<AllocaInst>(Object))
    return Local->getAllocatedType();
  const auto *Global = dyn_cast<GlobalVariable>(Object);
  return Global ? Global->getValueType() : nullptr;
}

bool shader::isDeclaredVariable(const Value *Object) {
  return Object->getType()->getPointerAddressSpace() == DeclaredAddressSpace;
}

MemoryRef shader::getMemoryRef(Value *Address) {
  auto *GEP = dyn_cast<GetElementPtrInst>(Address);
  if (!GEP)
    return {Address};
  MemoryRef Ref{GEP->getPointerOperand()};
  Type *Ty = getObjectType(Ref.Object);
  if (!Ty || isDeclaredVariable(Ref.Object))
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
