//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The steps that follow the layout of structured control flow.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_LIB_TARGET_VULKAN_STRUCTURIZER_REPAIR_H
#define LLVM_LIB_TARGET_VULKAN_STRUCTURIZER_REPAIR_H

namespace llvm {
class Function;
} // namespace llvm

namespace llvm::vulkan {

/// Removes the blocks that neither compute anything nor delimit a construct.
void tidyBlocks(Function &F);

/// Adds phis where a definition no longer dominates its use. Every path that a
/// lane can take still passes the definition first.
void repairDominance(Function &F);

} // namespace llvm::vulkan

#endif // LLVM_LIB_TARGET_VULKAN_STRUCTURIZER_REPAIR_H
