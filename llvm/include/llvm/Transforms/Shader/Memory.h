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

#ifndef LLVM_TRANSFORMS_SHADER_MEMORY_H
#define LLVM_TRANSFORMS_SHADER_MEMORY_H

#include "llvm/IR/Dominators.h"
#include "llvm/IR/IRBuilder.h"

namespace llvm::shader {

/// An address, taken apart. Parts that it does not name are null.
struct MemoryRef {
  Value *Object = nullptr;
  Value *Element = nullptr;
  Value *Component = nullptr;
};

/// The type of an alloca or a global; null for any other value.
Type *getObjectType(const Value *Object);
/// Whether \p Object is one of InlineSpirv::Variables.
bool isDeclaredVariable(const Value *Object);
/// For memory behind a parameter or in a declared variable, only the object is
/// given.
MemoryRef getMemoryRef(Value *Address);
Value *createAddress(IRBuilderBase &B, const MemoryRef &Ref);
/// The address of a load, a store or an atomic instruction; else null.
Value *getAccessedAddress(Instruction &I);
/// The instructions that access \p Object, directly or through an address.
SmallVector<Instruction *> getAccesses(Value &Object);
/// Erases an access, and its address unless something else uses that.
void eraseAccess(Instruction &Access);
/// Whether \p Ref has a constant index that lies outside its object.
bool isOutOfRange(const MemoryRef &Ref);
/// The allocas, which are always at the top of the entry block.
SmallVector<AllocaInst *> findLocals(Function &F);
SmallVector<AllocaInst *> findLocalArrays(Function &F);
/// The stores to \p Array, if nothing else writes it and each sets an element.
std::optional<SmallVector<StoreInst *>> getElementStores(AllocaInst &Array);
/// The element of its array that \p Access reads or writes.
Value *getElementIndex(Instruction &Access);
/// Whether the stores to \p Array lie in one block, and come before every load.
bool isFilledBeforeUse(AllocaInst &Array, const DominatorTree &DT);
AllocaInst *createLocal(Function &F, Type *Ty, const Twine &Name);

} // namespace llvm::shader

#endif // LLVM_TRANSFORMS_SHADER_MEMORY_H
