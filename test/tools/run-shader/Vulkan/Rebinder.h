//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Gives the resources in dxil-spirv's output bindings of their own.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_TEST_TOOLS_RUN_SHADER_VULKAN_REBINDER_H
#define LLVM_TEST_TOOLS_RUN_SHADER_VULKAN_REBINDER_H

#include "DXIL/Program.h"
#include "Vulkan/Reflection.h"

namespace runshader {

/// dxil-spirv takes a register's number for its binding, so `t0`, `u0` and the
/// heaps all share one. One rebinder serves all stages of a pipeline.
class Rebinder {
public:
  /// Changes \p Module and \p Needs alike. \p Ranges are those of the DXIL.
  void rebind(llvm::MutableArrayRef<uint32_t> Module, Reflection &Needs,
              const ResourceRanges &Ranges);

private:
  using Key = std::tuple<Register, VkDescriptorType, VkImageViewType, unsigned>;
  std::map<Key, unsigned> Bindings;
};

} // namespace runshader

#endif // LLVM_TEST_TOOLS_RUN_SHADER_VULKAN_REBINDER_H
