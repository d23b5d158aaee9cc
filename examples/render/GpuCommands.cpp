//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Descriptors, pipelines and the command buffer.
///
//===----------------------------------------------------------------------===//

#include "Gpu.h"
#include <algorithm>
#include <utility>

using namespace gpu;

Job::Job(Device &Gpu) : Gpu(Gpu) {
  auto Pool = describe<VkCommandPoolCreateInfo>(
      VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO);
  Pool.queueFamilyIndex = Gpu.QueueFamily;
  auto Info = describe<VkCommandBufferAllocateInfo>(
      VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO);
  Info.commandPool = create(vkCreateCommandPool, vkDestroyCommandPool, Pool);
  Info.commandBufferCount = 1;
  check(vkAllocateCommandBuffers(Gpu.Handle, &Info, &Commands));
  auto Begin = describe<VkCommandBufferBeginInfo>(
      VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO);
  check(vkBeginCommandBuffer(Commands, &Begin));
}

Job::~Job() {
  for (; !Cleanups.empty(); Cleanups.pop_back())
    Cleanups.back()();
}

void Job::waitForEarlierCommands() {
  auto Barrier = describe<VkMemoryBarrier>(VK_STRUCTURE_TYPE_MEMORY_BARRIER);
  Barrier.srcAccessMask = VK_ACCESS_MEMORY_WRITE_BIT;
  Barrier.dstAccessMask =
      VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT;
  vkCmdPipelineBarrier(Commands, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT,
                       VK_PIPELINE_STAGE_ALL_COMMANDS_BIT |
                           VK_PIPELINE_STAGE_HOST_BIT,
                       0, 1, &Barrier, 0, nullptr, 0, nullptr);
}

void Job::submit() {
  waitForEarlierCommands();
  check(vkEndCommandBuffer(Commands));
  auto Info = describe<VkSubmitInfo>(VK_STRUCTURE_TYPE_SUBMIT_INFO);
  Info.commandBufferCount = 1;
  Info.pCommandBuffers = &Commands;
  VkQueue Queue = VK_NULL_HANDLE;
  vkGetDeviceQueue(Gpu.Handle, Gpu.QueueFamily, 0, &Queue);
  check(vkQueueSubmit(Queue, 1, &Info, VK_NULL_HANDLE));
  check(vkQueueWaitIdle(Queue));
}

void Job::bind(uint32_t Set, uint32_t Binding, VkDescriptorType Type,
               std::vector<View> Views) {
  auto Count = static_cast<uint32_t>(Views.size());
  Bindings.push_back({Set,
                      {Binding, Type, Count, VK_SHADER_STAGE_ALL, nullptr},
                      std::move(Views)});
}

VkDescriptorSet Job::createSet(uint32_t Set, VkDescriptorSetLayout &Layout) {
  std::vector<VkDescriptorSetLayoutBinding> Entries;
  // A pool needs a size even for an empty set.
  std::vector<VkDescriptorPoolSize> Sizes = {{VK_DESCRIPTOR_TYPE_SAMPLER, 1}};
  for (const Descriptors &Bound : Bindings) {
    if (Bound.Set != Set)
      continue;
    Entries.push_back(Bound.Layout);
    Sizes.push_back(
        {Bound.Layout.descriptorType, Bound.Layout.descriptorCount});
  }
  auto LayoutInfo = describe<VkDescriptorSetLayoutCreateInfo>(
      VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO);
  LayoutInfo.bindingCount = Entries.size();
  LayoutInfo.pBindings = Entries.data();
  Layout = create(vkCreateDescriptorSetLayout, vkDestroyDescriptorSetLayout,
                  LayoutInfo);

  auto Pool = describe<VkDescriptorPoolCreateInfo>(
      VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO);
  Pool.maxSets = 1;
  Pool.poolSizeCount = Sizes.size();
  Pool.pPoolSizes = Sizes.data();
  auto Info = describe<VkDescriptorSetAllocateInfo>(
      VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO);
  Info.descriptorPool =
      create(vkCreateDescriptorPool, vkDestroyDescriptorPool, Pool);
  Info.descriptorSetCount = 1;
  Info.pSetLayouts = &Layout;
  VkDescriptorSet Result = VK_NULL_HANDLE;
  check(vkAllocateDescriptorSets(Gpu.Handle, &Info, &Result));
  return Result;
}

VkPipelineLayout Job::bindDescriptors(VkPipelineBindPoint Point) {
  uint32_t Count = 1;
  for (const Descriptors &Bound : Bindings)
    Count = std::max(Count, Bound.Set + 1);
  std::vector<VkDescriptorSetLayout> Layouts(Count);
  std::vector<VkDescriptorSet> Sets(Count);
  for (uint32_t Set = 0; Set != Count; ++Set)
    Sets[Set] = createSet(Set, Layouts[Set]);

  for (const Descriptors &Bound : Bindings) {
    auto Write =
        describe<VkWriteDescriptorSet>(VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET);
    Write.dstSet = Sets[Bound.Set];
    Write.dstBinding = Bound.Layout.binding;
    Write.descriptorCount = 1;
    Write.descriptorType = Bound.Layout.descriptorType;
    for (const View &Element : Bound.Views) {
      Write.pImageInfo = &Element.Image;
      Write.pBufferInfo = &Element.Buffer;
      Write.pTexelBufferView = &Element.Texels;
      vkUpdateDescriptorSets(Gpu.Handle, 1, &Write, 0, nullptr);
      ++Write.dstArrayElement;
    }
  }

  VkPushConstantRange Range = {VK_SHADER_STAGE_ALL, 0, sizeof(PushConstants)};
  auto Info = describe<VkPipelineLayoutCreateInfo>(
      VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO);
  Info.setLayoutCount = Count;
  Info.pSetLayouts = Layouts.data();
  Info.pushConstantRangeCount = 1;
  Info.pPushConstantRanges = &Range;
  VkPipelineLayout Layout =
      create(vkCreatePipelineLayout, vkDestroyPipelineLayout, Info);
  vkCmdBindDescriptorSets(Commands, Point, Layout, 0, Count, Sets.data(), 0,
                          nullptr);
  vkCmdPushConstants(Commands, Layout, Range.stageFlags, 0, Range.size,
                     PushConstants.data());
  return Layout;
}

VkPipelineShaderStageCreateInfo Job::createStage(const Shader &From) {
  auto Module = describe<VkShaderModuleCreateInfo>(
      VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO);
  Module.codeSize = From.Code.size() * sizeof(uint32_t);
  Module.pCode = From.Code.data();
  auto Info = describe<VkPipelineShaderStageCreateInfo>(
      VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO);
  Info.stage = From.Stage;
  Info.module = create(vkCreateShaderModule, vkDestroyShaderModule, Module);
  Info.pName = From.EntryPoint.c_str();
  return Info;
}

void Job::usePipeline(VkPipelineBindPoint Point, VkPipeline Pipeline) {
  Cleanups.push_back(
      [this, Pipeline] { vkDestroyPipeline(Gpu.Handle, Pipeline, nullptr); });
  vkCmdBindPipeline(Commands, Point, Pipeline);
}

void Job::dispatch(const Shader &Compute, std::array<uint32_t, 3> Groups) {
  waitForEarlierCommands();
  auto Info = describe<VkComputePipelineCreateInfo>(
      VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO);
  Info.stage = createStage(Compute);
  Info.layout = bindDescriptors(VK_PIPELINE_BIND_POINT_COMPUTE);
  VkPipeline Pipeline = VK_NULL_HANDLE;
  check(vkCreateComputePipelines(Gpu.Handle, VK_NULL_HANDLE, 1, &Info, nullptr,
                                 &Pipeline));
  usePipeline(VK_PIPELINE_BIND_POINT_COMPUTE, Pipeline);
  vkCmdDispatch(Commands, Groups[0], Groups[1], Groups[2]);
}

static VkRect2D getArea(const Image &Target) {
  return {{0, 0}, {Target.Shape.Extent.width, Target.Shape.Extent.height}};
}

VkRenderPass Job::beginRenderPass(const Image &Target) {
  VkAttachmentDescription Attachment = {};
  Attachment.format = Target.Shape.Format;
  Attachment.samples = VK_SAMPLE_COUNT_1_BIT;
  Attachment.initialLayout = Attachment.finalLayout = VK_IMAGE_LAYOUT_GENERAL;
  VkAttachmentReference Color = {0, VK_IMAGE_LAYOUT_GENERAL};
  VkSubpassDescription Subpass = {};
  Subpass.colorAttachmentCount = 1;
  Subpass.pColorAttachments = &Color;
  auto Info = describe<VkRenderPassCreateInfo>(
      VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO);
  Info.attachmentCount = Info.subpassCount = 1;
  Info.pAttachments = &Attachment;
  Info.pSubpasses = &Subpass;

  auto Frame = describe<VkFramebufferCreateInfo>(
      VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO);
  Frame.renderPass = create(vkCreateRenderPass, vkDestroyRenderPass, Info);
  Frame.attachmentCount = Frame.layers = 1;
  Frame.pAttachments = &Target.View;
  Frame.width = Target.Shape.Extent.width;
  Frame.height = Target.Shape.Extent.height;
  auto Begin =
      describe<VkRenderPassBeginInfo>(VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO);
  Begin.renderPass = Frame.renderPass;
  Begin.framebuffer = create(vkCreateFramebuffer, vkDestroyFramebuffer, Frame);
  Begin.renderArea = getArea(Target);
  vkCmdBeginRenderPass(Commands, &Begin, VK_SUBPASS_CONTENTS_INLINE);
  return Frame.renderPass;
}

namespace {
/// The parts of a graphics pipeline that no shader decides: all the target,
/// with no culling, depth or blending.
struct FixedState {
  FixedState(VkRect2D Area, bool Tessellates);
  FixedState(const FixedState &) = delete;

  VkRect2D Scissor;
  VkViewport Viewport;
  VkPipelineColorBlendAttachmentState Channels = {};
  VkPipelineVertexInputStateCreateInfo Input = {};
  VkPipelineInputAssemblyStateCreateInfo Assembly = {};
  VkPipelineTessellationStateCreateInfo Patches = {};
  VkPipelineViewportStateCreateInfo Viewports = {};
  VkPipelineRasterizationStateCreateInfo Raster = {};
  VkPipelineMultisampleStateCreateInfo Samples = {};
  VkPipelineColorBlendStateCreateInfo Blend = {};
};
} // namespace

FixedState::FixedState(VkRect2D Area, bool Tessellates)
    : Scissor(Area), Viewport{0,
                              0,
                              static_cast<float>(Area.extent.width),
                              static_cast<float>(Area.extent.height),
                              0,
                              1} {
  Input.sType = VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO;
  Assembly.sType = VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO;
  Assembly.topology = Tessellates ? VK_PRIMITIVE_TOPOLOGY_PATCH_LIST
                                  : VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST;
  Patches.sType = VK_STRUCTURE_TYPE_PIPELINE_TESSELLATION_STATE_CREATE_INFO;
  Patches.patchControlPoints = 3;
  Viewports.sType = VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO;
  Viewports.viewportCount = Viewports.scissorCount = 1;
  Viewports.pViewports = &Viewport;
  Viewports.pScissors = &Scissor;
  Raster.sType = VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO;
  Raster.lineWidth = 1;
  Samples.sType = VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO;
  Samples.rasterizationSamples = VK_SAMPLE_COUNT_1_BIT;
  Channels.colorWriteMask = VK_COLOR_COMPONENT_R_BIT |
                            VK_COLOR_COMPONENT_G_BIT |
                            VK_COLOR_COMPONENT_B_BIT | VK_COLOR_COMPONENT_A_BIT;
  Blend.sType = VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO;
  Blend.attachmentCount = 1;
  Blend.pAttachments = &Channels;
}

void Job::draw(const std::vector<Shader> &Shaders, uint32_t Vertices,
               const Image &Target) {
  waitForEarlierCommands();
  std::vector<VkPipelineShaderStageCreateInfo> Stages;
  bool Tessellates = false;
  for (const Shader &Stage : Shaders) {
    Stages.push_back(createStage(Stage));
    Tessellates |= Stage.Stage == VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT;
  }
  FixedState Fixed(getArea(Target), Tessellates);
  auto Info = describe<VkGraphicsPipelineCreateInfo>(
      VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO);
  Info.stageCount = Stages.size();
  Info.pStages = Stages.data();
  Info.pVertexInputState = &Fixed.Input;
  Info.pInputAssemblyState = &Fixed.Assembly;
  Info.pTessellationState = &Fixed.Patches;
  Info.pViewportState = &Fixed.Viewports;
  Info.pRasterizationState = &Fixed.Raster;
  Info.pMultisampleState = &Fixed.Samples;
  Info.pColorBlendState = &Fixed.Blend;
  Info.layout = bindDescriptors(VK_PIPELINE_BIND_POINT_GRAPHICS);
  Info.renderPass = beginRenderPass(Target);
  VkPipeline Pipeline = VK_NULL_HANDLE;
  check(vkCreateGraphicsPipelines(Gpu.Handle, VK_NULL_HANDLE, 1, &Info, nullptr,
                                  &Pipeline));
  usePipeline(VK_PIPELINE_BIND_POINT_GRAPHICS, Pipeline);
  vkCmdDraw(Commands, Vertices, 1, 0, 0);
  vkCmdEndRenderPass(Commands);
}
