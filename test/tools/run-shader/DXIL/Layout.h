//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// How a value lies in the slots of a lane, and in memory.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_TEST_TOOLS_RUN_SHADER_DXIL_LAYOUT_H
#define LLVM_TEST_TOOLS_RUN_SHADER_DXIL_LAYOUT_H

#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/IR/Operator.h"

namespace runshader {

/// A value takes one slot for each scalar in it; a handle takes these.
enum HandleSlot {
  HandleClass,
  HandleSpace,
  HandleNumber,
  HandleKind,
  HandleStride,
  HandleSlotCount
};

/// In HandleClass, it names the buffer's counter, as only SPIR-V can.
constexpr unsigned CounterClassBit = 4;

constexpr llvm::StringLiteral HandleTypeName = "dx.types.Handle";

unsigned countSlots(const llvm::Type *T);

/// The first slot of the element that \p Indices lead to.
unsigned findSlot(const llvm::Type *T, llvm::ArrayRef<unsigned> Indices);

/// The bytes that a value takes. Unlike LLVM, DXIL aligns a vector only as its
/// elements, so a matrix of three columns has no gaps.
size_t getSize(const llvm::Type *T);

/// Gives the offset and the size in memory of each slot in turn.
void forEachSlot(const llvm::Type *T,
                 llvm::function_ref<void(size_t, unsigned)> Visit,
                 size_t Offset = 0);

/// The bytes that \p Address adds to its pointer.
int64_t getOffset(const llvm::GEPOperator &Address,
                  llvm::function_ref<int64_t(const llvm::Value *)> GetIndex);

} // namespace runshader

#endif // LLVM_TEST_TOOLS_RUN_SHADER_DXIL_LAYOUT_H
