//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The Vulkan target, which turns shader IR into SPIR-V.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_TARGET_VULKAN_H
#define LLVM_TARGET_VULKAN_H

namespace llvm {

/// Registers the target for `spirv` triples, in place of LLVM's own.
void initializeVulkanTarget();

} // namespace llvm

#endif // LLVM_TARGET_VULKAN_H
