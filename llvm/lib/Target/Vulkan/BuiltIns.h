//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Vulkan's built-in variables, and the system values that they stand for.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_LIB_TARGET_VULKAN_BUILTINS_H
#define LLVM_LIB_TARGET_VULKAN_BUILTINS_H

#include "llvm/Transforms/Shader/Interface.h"
#include <spirv/unified1/spirv.hpp11>

namespace llvm::vulkan {

struct BuiltInInfo {
  spv::BuiltIn Kind;
  /// As spelled in vk::builtin.
  StringLiteral Name;
  shader::SystemValue System;
  shader::ScalarKind Scalar;
  /// The components of a vector, or the elements of an array.
  uint8_t Count = 1;
  spv::Capability Needs = spv::Capability::Shader;
  bool IsArray = false;
  /// Each vertex of a primitive or a patch has its own.
  bool IsPerVertex = false;
};

const BuiltInInfo &getBuiltInInfo(spv::BuiltIn Kind);
/// Null for a built-in that only inline SPIR-V can name.
const BuiltInInfo *findBuiltInInfo(spv::BuiltIn Kind);

/// The built-in that \p Element is, if it is one.
std::optional<spv::BuiltIn> findBuiltIn(const shader::SignatureElement &Element,
                                        Triple::EnvironmentType Stage);

} // namespace llvm::vulkan

#endif // LLVM_LIB_TARGET_VULKAN_BUILTINS_H
