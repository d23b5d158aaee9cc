//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Writes LLVM IR that has been through the transforms as a SPIR-V module.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_LIB_TARGET_VULKAN_WRITER_WRITER_H
#define LLVM_LIB_TARGET_VULKAN_WRITER_WRITER_H

#include "../Tools.h"
#include "llvm/Transforms/Shader/ShaderOps.h"

namespace llvm::vulkan {

/// Faults are reported to the module's context.
Binary writeModule(Module &M, const shader::Interface &I);

/// The GLSL.std.450 instruction that matches \p Opcode, or 0.
unsigned getGLSLInstruction(shader::Op Opcode);

} // namespace llvm::vulkan

#endif // LLVM_LIB_TARGET_VULKAN_WRITER_WRITER_H
