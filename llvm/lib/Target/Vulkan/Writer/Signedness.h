//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Chooses between SPIR-V's signed and unsigned types for LLVM's integers.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_LIB_TARGET_VULKAN_WRITER_SIGNEDNESS_H
#define LLVM_LIB_TARGET_VULKAN_WRITER_SIGNEDNESS_H

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/IntEqClasses.h"
#include "llvm/Transforms/Shader/Interface.h"

namespace llvm {
class CallInst;
class Instruction;
class Type;
class Value;
} // namespace llvm

namespace llvm::vulkan {

/// Arithmetic takes and gives either type, but instructions that only move
/// values need one type throughout, and the interface has fixed types. So each
/// web of moves takes the type that needs the fewest bitcasts at its ends. Any
/// answer is correct, as long as a phi agrees with its operands.
class Signedness {
public:
  Signedness(Module &M, const shader::Interface &I);

  /// For a variable, this is about what it holds.
  bool isSigned(const Value *V) const;
  bool pointsToSigned(const Value *Pointer) const;

private:
  unsigned getNode(const Value *V);
  void tie(const Value *A, const Value *B);
  void vote(const Value *V, bool IsSigned);
  void visitAccess(const Value *Pointer, const Value *Data);
  void visitInline(const CallInst &Call);
  void visitOp(const CallInst &Call);
  void visit(const Instruction &I);

  const shader::Interface &Interface;
  DenseMap<const Value *, unsigned> Nodes;
  /// The variables that inline SPIR-V refers to, which need the source's type.
  DenseMap<const Value *, bool> Fixed;
  IntEqClasses Webs;
  /// Positive for signed; by node, and in the end by web.
  std::vector<int> Votes;
};

/// Whether \p Ty has a signed and an unsigned form.
bool holdsIntegers(const Type *Ty);

/// The variable that \p Pointer points into.
const Value *getVariable(const Value *Pointer);

} // namespace llvm::vulkan

#endif // LLVM_LIB_TARGET_VULKAN_WRITER_SIGNEDNESS_H
