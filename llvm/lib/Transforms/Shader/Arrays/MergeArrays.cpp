//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Removes copies of local arrays, such as passing one by value makes.
///
/// Takes resolved pointers. An array that is filled once, with what another
/// holds, gives way to that other if it does not change afterwards.
///
//===----------------------------------------------------------------------===//

#include "Passes.h"
#include "llvm/IR/Dominators.h"
#include "llvm/Transforms/Shader/Memory.h"

using namespace llvm;
using namespace llvm::shader;

namespace {
/// The writes to an array by index; those with an unknown one are under null.
using WriteMap = DenseMap<Value *, SmallVector<Instruction *, 1>>;

class ArrayMerger {
public:
  explicit ArrayMerger(Function &F) : DT(F) {}
  bool tryToMerge(AllocaInst &Copy);

private:
  const WriteMap &getWrites(AllocaInst &Array);
  bool holds(AllocaInst &Original, Instruction &Fill);

  DominatorTree DT;
  DenseMap<AllocaInst *, WriteMap> Writes;
};
} // namespace

static MemoryRef getRef(Instruction &Access) {
  return getMemoryRef(getAccessedAddress(Access));
}

const WriteMap &ArrayMerger::getWrites(AllocaInst &Array) {
  auto [It, IsNew] = Writes.try_emplace(&Array);
  if (!IsNew)
    return It->second;
  for (Instruction *Access : getAccesses(Array))
    if (!isa<LoadInst>(Access))
      It->second[dyn_cast<Constant>(getRef(*Access).Element)].push_back(Access);
  return It->second;
}

/// Whether \p Original has the value that \p Fill stores, at the same index,
/// all the way from \p Fill to whatever that dominates.
bool ArrayMerger::holds(AllocaInst &Original, Instruction &Fill) {
  Value *Index = getRef(Fill).Element;
  const WriteMap &ByIndex = getWrites(Original);
  SmallVector<Instruction *> Writers(ByIndex.lookup(Index));
  SmallVector<Instruction *> Witnesses;
  copy_if(Writers, std::back_inserter(Witnesses), [&](Instruction *Store) {
    return isa<StoreInst>(Store) && Store->getOperand(0) == Fill.getOperand(0);
  });
  if (auto *Load = dyn_cast<LoadInst>(Fill.getOperand(0));
      Load && getRef(*Load).Object == &Original &&
      getRef(*Load).Element == Index)
    Witnesses.push_back(Load);
  Writers.append(ByIndex.lookup(nullptr));

  // A path from any other writer has to pass the witness again.
  return any_of(Witnesses, [&](Instruction *Witness) {
    return DT.dominates(Witness, &Fill) &&
           none_of(Writers, [&](Instruction *Writer) {
             return DT.dominates(Witness, Writer);
           });
  });
}

/// The arrays that \p V was read from or written to; a few, to stay linear.
static SmallVector<AllocaInst *> findHolders(Instruction &V) {
  constexpr unsigned MaxUsers = 8;
  SmallVector<Instruction *> Accesses = {&V};
  for (User *U : V.users()) {
    if (Accesses.size() > MaxUsers)
      break;
    Accesses.push_back(cast<Instruction>(U));
  }
  SmallVector<AllocaInst *> Holders;
  for (Instruction *Access : Accesses)
    if (isa<LoadInst, StoreInst>(Access))
      if (auto *Array = dyn_cast<AllocaInst>(getRef(*Access).Object))
        Holders.push_back(Array);
  return Holders;
}

bool ArrayMerger::tryToMerge(AllocaInst &Copy) {
  std::optional<SmallVector<StoreInst *>> Fills = getElementStores(Copy);
  if (!Fills || !isFilledBeforeUse(Copy, DT))
    return false;
  Instruction *Computed = nullptr;
  for (StoreInst *Fill : *Fills) {
    if (!isa<Constant>(getElementIndex(*Fill)))
      return false;
    if (auto *V = dyn_cast<Instruction>(Fill->getValueOperand()))
      Computed = V;
  }
  if (!Computed)
    return false;

  for (AllocaInst *Original : findHolders(*Computed)) {
    if (Original == &Copy ||
        Original->getAllocatedType() != Copy.getAllocatedType() ||
        !all_of(*Fills,
                [&](Instruction *Fill) { return holds(*Original, *Fill); }))
      continue;
    for (StoreInst *Fill : *Fills)
      eraseAccess(*Fill);
    Copy.replaceAllUsesWith(Original);
    Writes.erase(&Copy);
    return true;
  }
  return false;
}

bool shader::mergeArrays(Function &F) {
  SmallVector<AllocaInst *> Arrays = findLocalArrays(F);
  if (Arrays.size() < 2)
    return false;
  ArrayMerger Merger(F);
  bool Changed = false;
  for (AllocaInst *Array : Arrays)
    Changed |= Merger.tryToMerge(*Array);
  return Changed;
}
