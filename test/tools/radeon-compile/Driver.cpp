//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Opens the Radeon driver on a GPU that is not there, and builds pipelines.
///
//===----------------------------------------------------------------------===//

#include "Driver.h"
#include <cstdlib>

using namespace llvm;
using namespace radeon;

#define DEVICE_FUNCTION(Name)                                                  \
  reinterpret_cast<PFN_##Name>(vkGetDeviceProcAddr(Device, #Name))

constexpr VkPipelineCreateFlags WithStatistics =
    VK_PIPELINE_CREATE_CAPTURE_STATISTICS_BIT_KHR;

template <typename T> static T zeroed(VkStructureType Type) {
  T Info = {};
  Info.sType = Type;
  return Info;
}

static Error check(VkResult Result, StringRef Task) {
  if (Result >= VK_SUCCESS)
    return Error::success();
  return createStringError("the Radeon driver cannot " + Task + " (VkResult " +
                           Twine(Result) + ")");
}

Expected<Driver> Driver::open(const std::string &Family) {
  setenv("RADV_FORCE_FAMILY", Family.c_str(), /*overwrite=*/1);
  setenv("RADV_PERFTEST", "rt,ext_ms", /*overwrite=*/0);
  setenv("MESA_SHADER_CACHE_DISABLE", "true", /*overwrite=*/0);
  // The tests of everything else limit the loader to lavapipe.
  unsetenv("VK_ICD_FILENAMES");
  setenv("VK_LOADER_DRIVERS_SELECT", "radeon*", /*overwrite=*/1);

  auto Application =
      zeroed<VkApplicationInfo>(VK_STRUCTURE_TYPE_APPLICATION_INFO);
  Application.apiVersion = VK_API_VERSION_1_3;
  auto InstanceInfo =
      zeroed<VkInstanceCreateInfo>(VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO);
  InstanceInfo.pApplicationInfo = &Application;
  VkInstance Instance = VK_NULL_HANDLE;
  VkPhysicalDevice GPU = VK_NULL_HANDLE;
  uint32_t Count = 1;
  if (vkCreateInstance(&InstanceInfo, nullptr, &Instance) ||
      vkEnumeratePhysicalDevices(Instance, &Count, &GPU) < 0 || !Count)
    return createStringError("there is no Radeon driver; on Debian it is in "
                             "mesa-vulkan-drivers");

  vkEnumerateDeviceExtensionProperties(GPU, nullptr, &Count, nullptr);
  std::vector<VkExtensionProperties> Offered(Count);
  vkEnumerateDeviceExtensionProperties(GPU, nullptr, &Count, Offered.data());
  std::vector<const char *> Extensions;
  for (const VkExtensionProperties &Extension : Offered)
    if (is_contained<std::initializer_list<StringRef>>(
            {VK_KHR_PIPELINE_EXECUTABLE_PROPERTIES_EXTENSION_NAME,
             VK_KHR_RAY_QUERY_EXTENSION_NAME,
             VK_KHR_RAY_TRACING_PIPELINE_EXTENSION_NAME,
             VK_EXT_MESH_SHADER_EXTENSION_NAME},
            StringRef(Extension.extensionName)))
      Extensions.push_back(Extension.extensionName);

  float Priority = 1;
  auto Queue = zeroed<VkDeviceQueueCreateInfo>(
      VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO);
  Queue.queueCount = 1;
  Queue.pQueuePriorities = &Priority;
  auto Info = zeroed<VkDeviceCreateInfo>(VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO);
  Info.queueCreateInfoCount = 1;
  Info.pQueueCreateInfos = &Queue;
  Info.enabledExtensionCount = Extensions.size();
  Info.ppEnabledExtensionNames = Extensions.data();
  Driver Opened;
  if (Error Err = check(vkCreateDevice(GPU, &Info, nullptr, &Opened.Device),
                        "make a device"))
    return std::move(Err);
  return Opened;
}

Expected<VkShaderModule> Driver::createModule(ArrayRef<uint32_t> Words) {
  auto Info = zeroed<VkShaderModuleCreateInfo>(
      VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO);
  Info.codeSize = Words.size() * 4;
  Info.pCode = Words.data();
  VkShaderModule Module = VK_NULL_HANDLE;
  if (Error Err = check(vkCreateShaderModule(Device, &Info, nullptr, &Module),
                        "take the module"))
    return std::move(Err);
  return Module;
}

Expected<VkPipelineLayout>
Driver::createLayout(ArrayRef<runshader::Descriptor> Descriptors) {
  constexpr unsigned UnboundedLength = 1024;
  std::vector<VkDescriptorSetLayoutBinding> Bindings;
  for (const runshader::Descriptor &D : Descriptors)
    Bindings.push_back({D.Binding, D.Type, D.Count ? D.Count : UnboundedLength,
                        VK_SHADER_STAGE_ALL, nullptr});
  auto SetInfo = zeroed<VkDescriptorSetLayoutCreateInfo>(
      VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO);
  SetInfo.bindingCount = Bindings.size();
  SetInfo.pBindings = Bindings.data();
  VkDescriptorSetLayout Set = VK_NULL_HANDLE;
  VkResult Result =
      vkCreateDescriptorSetLayout(Device, &SetInfo, nullptr, &Set);

  VkPushConstantRange PushConstants = {VK_SHADER_STAGE_ALL, 0, 256};
  auto Info = zeroed<VkPipelineLayoutCreateInfo>(
      VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO);
  Info.setLayoutCount = Info.pushConstantRangeCount = 1;
  Info.pSetLayouts = &Set;
  Info.pPushConstantRanges = &PushConstants;
  VkPipelineLayout Layout = VK_NULL_HANDLE;
  if (Result == VK_SUCCESS)
    Result = vkCreatePipelineLayout(Device, &Info, nullptr, &Layout);
  if (Error Err = check(Result, "lay out the descriptors"))
    return std::move(Err);
  return Layout;
}

/// Gives each shader a group of its own.
VkResult Driver::createRayPipeline(const Stages &Shaders,
                                   VkPipelineLayout Layout,
                                   VkPipeline &Pipeline) {
  std::vector<VkRayTracingShaderGroupCreateInfoKHR> Groups;
  for (auto [Index, Shader] : enumerate(Shaders)) {
    auto Group = zeroed<VkRayTracingShaderGroupCreateInfoKHR>(
        VK_STRUCTURE_TYPE_RAY_TRACING_SHADER_GROUP_CREATE_INFO_KHR);
    Group.generalShader = Group.closestHitShader = Group.anyHitShader =
        Group.intersectionShader = VK_SHADER_UNUSED_KHR;
    Group.type = VK_RAY_TRACING_SHADER_GROUP_TYPE_TRIANGLES_HIT_GROUP_KHR;
    if (Shader.stage == VK_SHADER_STAGE_CLOSEST_HIT_BIT_KHR) {
      Group.closestHitShader = Index;
    } else if (Shader.stage == VK_SHADER_STAGE_ANY_HIT_BIT_KHR) {
      Group.anyHitShader = Index;
    } else if (Shader.stage == VK_SHADER_STAGE_INTERSECTION_BIT_KHR) {
      Group.type = VK_RAY_TRACING_SHADER_GROUP_TYPE_PROCEDURAL_HIT_GROUP_KHR;
      Group.intersectionShader = Index;
    } else {
      Group.type = VK_RAY_TRACING_SHADER_GROUP_TYPE_GENERAL_KHR;
      Group.generalShader = Index;
    }
    Groups.push_back(Group);
  }
  auto Info = zeroed<VkRayTracingPipelineCreateInfoKHR>(
      VK_STRUCTURE_TYPE_RAY_TRACING_PIPELINE_CREATE_INFO_KHR);
  Info.flags = WithStatistics;
  Info.stageCount = Info.groupCount = Shaders.size();
  Info.pStages = Shaders.data();
  Info.pGroups = Groups.data();
  Info.maxPipelineRayRecursionDepth = 2;
  Info.layout = Layout;
  auto Create = DEVICE_FUNCTION(vkCreateRayTracingPipelinesKHR);
  return Create ? Create(Device, {}, {}, 1, &Info, nullptr, &Pipeline)
                : VK_ERROR_EXTENSION_NOT_PRESENT;
}

/// There is a target for every output of a pixel shader, so that none is dead.
VkResult Driver::createGraphicsPipeline(const Stages &Shaders,
                                        VkPipelineLayout Layout,
                                        VkPipeline &Pipeline) {
  constexpr unsigned Targets = 8;
  std::vector<VkFormat> Formats(Targets, VK_FORMAT_R32G32B32A32_SFLOAT);
  auto Rendering = zeroed<VkPipelineRenderingCreateInfo>(
      VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO);
  Rendering.colorAttachmentCount = Targets;
  Rendering.pColorAttachmentFormats = Formats.data();
  VkPipelineColorBlendAttachmentState Written = {};
  Written.colorWriteMask = 0xf;
  std::vector<VkPipelineColorBlendAttachmentState> Attachments(Targets,
                                                               Written);
  auto Blend = zeroed<VkPipelineColorBlendStateCreateInfo>(
      VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO);
  Blend.attachmentCount = Targets;
  Blend.pAttachments = Attachments.data();

  auto Input = zeroed<VkPipelineVertexInputStateCreateInfo>(
      VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO);
  auto Assembly = zeroed<VkPipelineInputAssemblyStateCreateInfo>(
      VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO);
  Assembly.topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST;
  VkViewport Viewport = {0, 0, 1, 1, 0, 1};
  VkRect2D Scissor = {{0, 0}, {1, 1}};
  auto View = zeroed<VkPipelineViewportStateCreateInfo>(
      VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO);
  View.viewportCount = View.scissorCount = 1;
  View.pViewports = &Viewport;
  View.pScissors = &Scissor;
  auto Raster = zeroed<VkPipelineRasterizationStateCreateInfo>(
      VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO);
  Raster.lineWidth = 1;
  auto Samples = zeroed<VkPipelineMultisampleStateCreateInfo>(
      VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO);
  Samples.rasterizationSamples = VK_SAMPLE_COUNT_1_BIT;

  auto Info = zeroed<VkGraphicsPipelineCreateInfo>(
      VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO);
  Info.pNext = &Rendering;
  Info.flags = WithStatistics;
  Info.stageCount = Shaders.size();
  Info.pStages = Shaders.data();
  Info.pVertexInputState = &Input;
  Info.pInputAssemblyState = &Assembly;
  Info.pViewportState = &View;
  Info.pRasterizationState = &Raster;
  Info.pMultisampleState = &Samples;
  Info.pColorBlendState = &Blend;
  Info.layout = Layout;
  return vkCreateGraphicsPipelines(Device, {}, 1, &Info, nullptr, &Pipeline);
}

std::vector<Executable> Driver::describe(VkPipeline Pipeline) {
  constexpr unsigned Enough = 64;
  auto Info = zeroed<VkPipelineInfoKHR>(VK_STRUCTURE_TYPE_PIPELINE_INFO_KHR);
  Info.pipeline = Pipeline;
  std::vector Pieces(Enough,
                     zeroed<VkPipelineExecutablePropertiesKHR>(
                         VK_STRUCTURE_TYPE_PIPELINE_EXECUTABLE_PROPERTIES_KHR));
  uint32_t Count = Enough;
  DEVICE_FUNCTION(vkGetPipelineExecutablePropertiesKHR)(Device, &Info, &Count,
                                                        Pieces.data());
  std::vector<Executable> Result(Count);
  for (auto [Index, Described] : enumerate(Result)) {
    Described.Name = Pieces[Index].name;
    auto Piece = zeroed<VkPipelineExecutableInfoKHR>(
        VK_STRUCTURE_TYPE_PIPELINE_EXECUTABLE_INFO_KHR);
    Piece.pipeline = Pipeline;
    Piece.executableIndex = Index;
    std::vector Figures(
        Enough, zeroed<VkPipelineExecutableStatisticKHR>(
                    VK_STRUCTURE_TYPE_PIPELINE_EXECUTABLE_STATISTIC_KHR));
    Count = Enough;
    DEVICE_FUNCTION(vkGetPipelineExecutableStatisticsKHR)(
        Device, &Piece, &Count, Figures.data());
    for (const auto &Figure : ArrayRef(Figures).take_front(Count))
      Described.Statistics.emplace_back(Figure.name, Figure.value.u64);
  }
  return Result;
}

Expected<std::vector<Executable>> Driver::compile(const Stages &Shaders,
                                                  VkPipelineLayout Layout) {
  VkPipeline Pipeline = VK_NULL_HANDLE;
  VkResult Result = VK_SUCCESS;
  if (Shaders[0].stage == VK_SHADER_STAGE_COMPUTE_BIT) {
    auto Info = zeroed<VkComputePipelineCreateInfo>(
        VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO);
    Info.flags = WithStatistics;
    Info.stage = Shaders[0];
    Info.layout = Layout;
    Result = vkCreateComputePipelines(Device, {}, 1, &Info, nullptr, &Pipeline);
  } else if (Shaders[0].stage & RayStages) {
    Result = createRayPipeline(Shaders, Layout, Pipeline);
  } else {
    Result = createGraphicsPipeline(Shaders, Layout, Pipeline);
  }
  if (Error Err = check(Result, "compile the pipeline"))
    return std::move(Err);
  std::vector<Executable> Described = describe(Pipeline);
  vkDestroyPipeline(Device, Pipeline, nullptr);
  return Described;
}
