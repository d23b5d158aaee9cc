//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Sends a module through LLVM's own SPIR-V target.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_LIB_TARGET_VULKAN_LLVMBACKEND_H
#define LLVM_LIB_TARGET_VULKAN_LLVMBACKEND_H

#include "Tools.h"

namespace llvm::vulkan {

/// Runs \p Program on the resolved form of \p M. That is a process of its own,
/// so that the compiler neither loads that target nor crashes with it.
Expected<Binary> runLLVMBackend(const Module &M, StringRef Program);

} // namespace llvm::vulkan

#endif // LLVM_LIB_TARGET_VULKAN_LLVMBACKEND_H
