//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Mesa's Radeon driver, which compiles pipelines without a GPU.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_TEST_TOOLS_RADEON_COMPILE_DRIVER_H
#define LLVM_TEST_TOOLS_RADEON_COMPILE_DRIVER_H

#include "Vulkan/Reflection.h"

namespace radeon {

using Stages = std::vector<VkPipelineShaderStageCreateInfo>;

/// What the driver says of one piece of machine code.
struct Executable {
  std::string Name;
  std::vector<std::pair<std::string, uint64_t>> Statistics;
};

/// What it creates lasts until the process ends.
class Driver {
public:
  /// \p Family is Mesa's name of a GPU, such as navi21.
  static llvm::Expected<Driver> open(const std::string &Family);

  llvm::Expected<VkShaderModule> createModule(llvm::ArrayRef<uint32_t> Words);
  /// All of \p Descriptors must be in set 0.
  llvm::Expected<VkPipelineLayout>
  createLayout(llvm::ArrayRef<runshader::Descriptor> Descriptors);

  /// Builds the kind of pipeline that \p Shaders belong to.
  llvm::Expected<std::vector<Executable>> compile(const Stages &Shaders,
                                                  VkPipelineLayout Layout);

private:
  VkResult createRayPipeline(const Stages &Shaders, VkPipelineLayout Layout,
                             VkPipeline &Pipeline);
  VkResult createGraphicsPipeline(const Stages &Shaders,
                                  VkPipelineLayout Layout,
                                  VkPipeline &Pipeline);
  std::vector<Executable> describe(VkPipeline Pipeline);

  VkDevice Device = VK_NULL_HANDLE;
};

constexpr VkShaderStageFlags RayStages =
    VK_SHADER_STAGE_RAYGEN_BIT_KHR | VK_SHADER_STAGE_ANY_HIT_BIT_KHR |
    VK_SHADER_STAGE_CLOSEST_HIT_BIT_KHR | VK_SHADER_STAGE_MISS_BIT_KHR |
    VK_SHADER_STAGE_INTERSECTION_BIT_KHR | VK_SHADER_STAGE_CALLABLE_BIT_KHR;

} // namespace radeon

#endif // LLVM_TEST_TOOLS_RADEON_COMPILE_DRIVER_H
