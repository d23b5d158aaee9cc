//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Finds out from a SPIR-V module what a pipeline must give it.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_TEST_TOOLS_RUN_SHADER_VULKAN_REFLECTION_H
#define LLVM_TEST_TOOLS_RUN_SHADER_VULKAN_REFLECTION_H

#include "Resources.h"
#include <vulkan/vulkan.h>

namespace runshader {

struct Descriptor {
  /// The id of the variable.
  uint32_t Variable = 0;
  bool IsRestrict = false;
  unsigned Set = 0;
  unsigned Binding = 0;
  /// The length of the array; 0 if it has no bound.
  unsigned Count = 1;
  /// Whether this is a view of a descriptor heap, which mixes kinds.
  bool IsHeap = false;
  VkDescriptorType Type = VK_DESCRIPTOR_TYPE_STORAGE_BUFFER;
  VkImageViewType View = VK_IMAGE_VIEW_TYPE_2D;
  /// Where the test describes the first element.
  Register At;
};

struct Reflection {
  std::string EntryPoint;
  VkShaderStageFlagBits Stage = VK_SHADER_STAGE_COMPUTE_BIT;
  std::vector<Descriptor> Descriptors;
};

/// Reads a module that has passed validation.
Reflection reflect(llvm::ArrayRef<uint32_t> Words);

/// Writes the set and the binding of \p D into the module.
void redecorate(llvm::MutableArrayRef<uint32_t> Module, const Descriptor &D);

} // namespace runshader

#endif // LLVM_TEST_TOOLS_RUN_SHADER_VULKAN_REFLECTION_H
