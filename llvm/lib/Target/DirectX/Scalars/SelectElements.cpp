//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Moves short local arrays into registers, although an index is not constant.
///
/// Takes scalarized memory. A read chooses among all the elements and a write
/// touches them all, which is done where it takes about as few instructions as
/// the memory does. An index past the end reads some element, and writes none.
///
//===----------------------------------------------------------------------===//

#include "Passes.h"
#include "llvm/Transforms/Shader/Editing.h"
#include "llvm/Transforms/Shader/Interface.h"
#include "llvm/Transforms/Shader/Leaves.h"
#include "llvm/Transforms/Shader/Memory.h"

using namespace llvm;
using namespace llvm::shader;

static constexpr unsigned MaxLength = 4;

static bool isCheaperInRegisters(AllocaInst &Array) {
  unsigned Length = getElementCount(Array.getAllocatedType());
  if (Length > MaxLength)
    return false;
  // An access is an address and a load or store. The components of a vector
  // share their comparisons, so those count half.
  unsigned InMemory = 1, InRegisters = 0;
  for (Instruction *Access : getAccesses(Array)) {
    if (!isa<LoadInst, StoreInst>(Access))
      return false;
    InMemory += 2;
    if (!isa<ConstantInt>(getElementIndex(*Access)))
      InRegisters += (Length - isa<LoadInst>(Access)) * 3 / 2;
  }
  return InRegisters <= InMemory;
}

static void spreadAccess(Instruction &Access, AllocaInst &Array) {
  Value *Index = getElementIndex(Access);
  Builder B(&Access);
  Scalars Elements;
  for (unsigned I : seq(getElementCount(Array.getAllocatedType()))) {
    Value *Address = createAddress(B, {&Array, B.getInt32(I)});
    Elements.push_back(B.CreateLoad(getLoadStoreType(&Access), Address));
    if (isa<StoreInst>(Access))
      B.CreateStore(B.CreateSelect(B.CreateICmpEQ(Index, B.getInt32(I)),
                                   Access.getOperand(0), Elements.back()),
                    Address);
  }
  if (isa<LoadInst>(Access))
    Access.replaceAllUsesWith(selectPart(B, Elements, Index));
  eraseAccess(Access);
}

bool directx::selectElements(Function &F, const TargetFlags &Flags) {
  if (!Flags.Optimize)
    return false;
  bool Changed = false;
  for (AllocaInst *Array : findLocalArrays(F)) {
    if (!isCheaperInRegisters(*Array))
      continue;
    for (Instruction *Access : getAccesses(*Array)) {
      if (isa<ConstantInt>(getElementIndex(*Access)))
        continue;
      spreadAccess(*Access, *Array);
      Changed = true;
    }
  }
  return Changed;
}
