//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Compiles shaders while a Vulkan driver, with an LLVM of its own, is at work
/// in the same process.
///
//===----------------------------------------------------------------------===//

#include "Client.h"
#include "Gpu.h"

static gpu::Shader compileStage(const std::string &File,
                                VkShaderStageFlagBits Stage,
                                const std::string &Profile,
                                const std::string &Value) {
  Owned<IDxcResult> Result = compile(
      create<IDxcCompiler3>(CLSID_DxcCompiler), File,
      {"-spirv", "-T", Profile + "_6_0", "-E", Profile, "-DVALUE=" + Value},
      nullptr);
  std::string Binary = getBytes(showResult(Result));
  gpu::Shader Shader = {Stage, Profile,
                        std::vector<uint32_t>(Binary.size() / 4)};
  memcpy(Shader.Code.data(), Binary.data(), Binary.size());
  return Shader;
}

void draw(const Strings &Arguments) {
  gpu::Device Device;
  for (const std::string &Value :
       Strings(Arguments.begin() + 1, Arguments.end())) {
    gpu::Job Job(Device);
    uint32_t Pixel = 0;
    gpu::Image Target =
        Job.createImage({}, VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT,
                        Job.createBuffer(&Pixel, sizeof(Pixel)));
    Job.draw(
        {compileStage(Arguments[0], VK_SHADER_STAGE_VERTEX_BIT, "vs", Value),
         compileStage(Arguments[0], VK_SHADER_STAGE_FRAGMENT_BIT, "ps", Value)},
        /*Vertices=*/3, Target);
    Job.readBack(Target);
    Job.submit();
    printf("red %u\n", *static_cast<uint8_t *>(Target.Staging.Data));
  }
}
