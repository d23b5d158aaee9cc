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

#ifndef LLVM_LIB_TRANSFORMS_SHADER_UTILS_H
#define LLVM_LIB_TRANSFORMS_SHADER_UTILS_H

#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/IRBuilder.h"
#include "llvm/Transforms/Shader/Interface.h"
#include "llvm/Transforms/Shader/Leaves.h"
#include "llvm/Transforms/Shader/Loops.h"
#include "llvm/Transforms/Shader/ShaderOps.h"

namespace llvm::shader {

/// Makes instructions before \p At, with its location and, if it has any, its
/// fast-math flags.
class Builder : public IRBuilder<> {
public:
  explicit Builder(Instruction *At) : IRBuilder<>(At) {
    if (isa<FPMathOperator>(At))
      setFastMathFlags(At->getFastMathFlags());
  }
};

void replaceAndErase(Instruction &I, Value *With);

/// The reachable blocks in reverse post-order, without a hash table.
SmallVector<BasicBlock *> getBlocksInOrder(Function &F);

void removeUnreachableCode(Function &F);

/// Where the branch or switch \p End goes on \p Condition.
BasicBlock *getSuccessorFor(Instruction &End, ConstantInt &Condition);

/// Replaces the terminator \p End with a jump to \p Target, one of its
/// successors. The phis of the others lose an entry, but none is erased.
void redirectBranch(Instruction &End, BasicBlock *Target);

/// The calls of \p Opcode in \p F, in order.
SmallVector<CallInst *> findOps(Function &F, Op Opcode);

// Memory in the resolved form

/// An address, taken apart. Parts that it does not name are null.
struct MemoryRef {
  Value *Object = nullptr;
  Value *Element = nullptr;
  Value *Component = nullptr;
};

/// The type of an alloca or a global; null for any other value.
Type *getObjectType(const Value *Object);
/// For memory behind a parameter, only the object is given.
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

// Operations

/// Whether \p I does more than yield a result or branch.
bool hasEffect(const Instruction &I);

/// The resource behind the result of a Handle operation, if it has one.
const Resource *getResource(const Interface &Shader, const Value *Handle);
/// Whether \p Call reads a resource that no shader can write.
bool readsConstantResource(const Interface &Shader, const CallInst &Call);
/// Whether \p Opcode is a wave or quad operation that involves other lanes.
bool isWaveOp(Op Opcode);
/// Whether poison at \p Index of \p Opcode's arguments stands for "absent".
bool isOptionalArg(Op Opcode, unsigned Index);

} // namespace llvm::shader

#endif // LLVM_LIB_TRANSFORMS_SHADER_UTILS_H
