//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// A DXIL compute shader, read from its container and laid out for running.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_TEST_TOOLS_RUN_SHADER_DXIL_PROGRAM_H
#define LLVM_TEST_TOOLS_RUN_SHADER_DXIL_PROGRAM_H

#include "Resources.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/IR/LLVMContext.h"
#include "llvm/IR/Module.h"
#include "llvm/Support/DXILABI.h"
#include <memory>

namespace runshader {

/// What undefined values and fresh memory hold, so that using them shows.
constexpr uint64_t Garbage = 0xCDCDCDCDCDCDCDCD;

/// A value takes one slot for each scalar in it; a handle takes these.
enum HandleSlot {
  HandleClass,
  HandleSpace,
  HandleNumber,
  HandleKind,
  HandleStride,
  HandleSlotCount
};
unsigned countSlots(const llvm::Type *T);

/// One record of `dx.resources`.
struct ResourceRange {
  unsigned Space = 0;
  unsigned First = 0;
  unsigned Count = 0;
  llvm::dxil::ResourceKind Kind = llvm::dxil::ResourceKind::Invalid;
  unsigned Stride = 0;
};

/// By resource class and range ID.
using ResourceRanges = std::map<std::pair<unsigned, unsigned>, ResourceRange>;

/// The resources of a shader of any stage.
llvm::Expected<ResourceRanges> readResourceRanges(llvm::StringRef Container);

/// A variable. A pointer is its index times 2^32, plus a byte offset.
struct MemoryObject {
  bool Shared = false;
  size_t Offset = 0;
  size_t Size = 0;
};

struct Program {
  static llvm::Expected<std::unique_ptr<Program>>
  load(llvm::StringRef Container);

  llvm::LLVMContext Context;
  std::unique_ptr<llvm::Module> Module;
  llvm::Function *Entry = nullptr;
  std::array<unsigned, 3> GroupSize = {0, 0, 0};
  unsigned WaveSize = 8;
  /// Without them, `half` and `i16` stand for the minimum-precision types.
  bool HasNative16BitTypes = false;
  ResourceRanges Ranges;

  /// The first slot of each instruction and constant.
  llvm::DenseMap<const llvm::Value *, unsigned> Slots;
  std::vector<uint64_t> InitialSlots;
  std::vector<MemoryObject> Objects;
  Bytes InitialPrivate;
  Bytes InitialShared;

  /// A wave always runs the lanes with the lowest rank, which makes lanes meet
  /// again as early as they can. Blocks are ranked in topological order with
  /// each loop kept together, and a back edge waits after its whole loop.
  llvm::DenseMap<const llvm::BasicBlock *, unsigned> BlockRank;
  llvm::DenseMap<const llvm::BasicBlock *, unsigned> BackEdgeRank;
};

} // namespace runshader

#endif // LLVM_TEST_TOOLS_RUN_SHADER_DXIL_PROGRAM_H
