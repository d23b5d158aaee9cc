//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Finds repeated values and overwritten stores.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_LIB_TRANSFORMS_SHADER_SIMPLIFY_AVAILABLEVALUES_H
#define LLVM_LIB_TRANSFORMS_SHADER_SIMPLIFY_AVAILABLEVALUES_H

#include "llvm/ADT/DenseMap.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/Instructions.h"
#include "llvm/Transforms/Shader/Interface.h"

namespace llvm::shader {

/// Is shown instructions in reverse post-order, and remembers when memory
/// changed. Every path between two instructions, short of a trip round a loop,
/// is seen between them, so a clock is enough to tell whether a write
/// intervenes.
class AvailableValues {
public:
  AvailableValues(const DominatorTree &DT, const Interface &Shader)
      : DT(DT), Shader(Shader) {}

  /// An earlier value that \p I repeats; if there is none, remembers \p I.
  Value *findOrAdd(Instruction &I);
  /// To be called at the head of a loop.
  void forgetMemory() { AllWritten = ++Clock; }
  /// The stores whose value was replaced before anything could read it.
  ArrayRef<Instruction *> getOverwritten() const { return Overwritten; }

private:
  struct Entry {
    Instruction *Source = nullptr;
    unsigned Time = 0;
  };

  struct History {
    unsigned Written = 0;
    unsigned Read = 0;
  };

  Value *visitMemoryAccess(Instruction &I, Value *Address);
  void visitImageStore(CallInst &Store);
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
  DenseMap<Value *, History> Objects;
  SmallVector<Instruction *> Overwritten;
};

} // namespace llvm::shader

#endif // LLVM_LIB_TRANSFORMS_SHADER_SIMPLIFY_AVAILABLEVALUES_H
