//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Rewrites the resolved form into what LLVM's SPIR-V target takes. What that
/// target cannot do is reported as an error.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_TOOLS_HLSL_LLVM_SPIRV_REWRITE_H
#define LLVM_TOOLS_HLSL_LLVM_SPIRV_REWRITE_H

#include "llvm/Transforms/Shader/Interface.h"

namespace llvm {
class Function;
} // namespace llvm

namespace llvm::vulkan {

/// Leaves loads, stores and atomics on arrays of words in place of the
/// operations on buffers.
void rewriteBuffers(Function &F, const shader::Interface &I);

/// Leaves intrinsics in place of all other operations.
void rewriteToIntrinsics(Function &F, const shader::Interface &I);

} // namespace llvm::vulkan

#endif // LLVM_TOOLS_HLSL_LLVM_SPIRV_REWRITE_H
