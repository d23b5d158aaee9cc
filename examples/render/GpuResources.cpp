//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The device, its buffers and its images.
///
//===----------------------------------------------------------------------===//

#include "Gpu.h"
#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <cstring>

using namespace gpu;

void gpu::check(VkResult Result) {
  if (Result >= VK_SUCCESS)
    return;
  std::fprintf(stderr, "Vulkan failed with error %d%s\n", Result,
               Result == VK_ERROR_INCOMPATIBLE_DRIVER
                   ? "; install a driver such as mesa-vulkan-drivers"
                   : "");
  std::exit(1);
}

static uint32_t findGraphicsQueue(VkPhysicalDevice Physical) {
  std::array<VkQueueFamilyProperties, 16> Families = {};
  uint32_t Count = Families.size();
  vkGetPhysicalDeviceQueueFamilyProperties(Physical, &Count, Families.data());
  for (uint32_t Index = 0; Index != Count; ++Index)
    if (Families[Index].queueFlags & VK_QUEUE_GRAPHICS_BIT)
      return Index;
  check(VK_ERROR_INCOMPATIBLE_DRIVER);
  return 0;
}

Device::Device() {
  auto Application =
      describe<VkApplicationInfo>(VK_STRUCTURE_TYPE_APPLICATION_INFO);
  Application.apiVersion = VK_API_VERSION_1_3;
  auto InstanceInfo =
      describe<VkInstanceCreateInfo>(VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO);
  InstanceInfo.pApplicationInfo = &Application;
  check(vkCreateInstance(&InstanceInfo, nullptr, &Instance));
  uint32_t Count = 1;
  check(vkEnumeratePhysicalDevices(Instance, &Count, &Physical));
  check(Count ? VK_SUCCESS : VK_ERROR_INCOMPATIBLE_DRIVER);
  QueueFamily = findGraphicsQueue(Physical);

  auto Features = describe<VkPhysicalDeviceFeatures2>(
      VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2);
  auto Features11 = describe<VkPhysicalDeviceVulkan11Features>(
      VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_1_FEATURES);
  auto Features12 = describe<VkPhysicalDeviceVulkan12Features>(
      VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_FEATURES);
  Features.pNext = &Features11;
  Features11.pNext = &Features12;
  vkGetPhysicalDeviceFeatures2(Physical, &Features);
  HasAddresses = Features12.bufferDeviceAddress;

  float Priority = 1;
  auto Queue = describe<VkDeviceQueueCreateInfo>(
      VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO);
  Queue.queueFamilyIndex = QueueFamily;
  Queue.queueCount = 1;
  Queue.pQueuePriorities = &Priority;
  auto Info =
      describe<VkDeviceCreateInfo>(VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO);
  Info.pNext = &Features;
  Info.queueCreateInfoCount = 1;
  Info.pQueueCreateInfos = &Queue;
  check(vkCreateDevice(Physical, &Info, nullptr, &Handle));
}

Device::~Device() {
  vkDestroyDevice(Handle, nullptr);
  vkDestroyInstance(Instance, nullptr);
}

VkDeviceMemory Job::allocate(const VkMemoryRequirements &Needs,
                             VkMemoryPropertyFlags Properties) {
  VkPhysicalDeviceMemoryProperties Memory;
  vkGetPhysicalDeviceMemoryProperties(Gpu.Physical, &Memory);
  auto Info =
      describe<VkMemoryAllocateInfo>(VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO);
  Info.allocationSize = Needs.size;
  auto Flags = describe<VkMemoryAllocateFlagsInfo>(
      VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_FLAGS_INFO);
  Flags.flags = Gpu.HasAddresses ? VK_MEMORY_ALLOCATE_DEVICE_ADDRESS_BIT : 0;
  Info.pNext = &Flags;
  for (uint32_t &Type = Info.memoryTypeIndex; Type != Memory.memoryTypeCount;
       ++Type)
    if ((Needs.memoryTypeBits >> Type & 1) &&
        (Memory.memoryTypes[Type].propertyFlags & Properties) == Properties)
      return create(vkAllocateMemory, vkFreeMemory, Info);
  check(VK_ERROR_OUT_OF_DEVICE_MEMORY);
  return VK_NULL_HANDLE;
}

Buffer Job::createBuffer(const void *Contents, size_t Size) {
  auto Info =
      describe<VkBufferCreateInfo>(VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO);
  Info.size = Size;
  Info.usage =
      VK_BUFFER_USAGE_TRANSFER_SRC_BIT | VK_BUFFER_USAGE_TRANSFER_DST_BIT |
      VK_BUFFER_USAGE_UNIFORM_TEXEL_BUFFER_BIT |
      VK_BUFFER_USAGE_STORAGE_TEXEL_BUFFER_BIT |
      VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT | VK_BUFFER_USAGE_STORAGE_BUFFER_BIT;
  if (Gpu.HasAddresses)
    Info.usage |= VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT;
  Buffer Result = {create(vkCreateBuffer, vkDestroyBuffer, Info)};
  VkMemoryRequirements Needs;
  vkGetBufferMemoryRequirements(Gpu.Handle, Result.Handle, &Needs);
  VkDeviceMemory Memory =
      allocate(Needs, VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT |
                          VK_MEMORY_PROPERTY_HOST_COHERENT_BIT);
  check(vkBindBufferMemory(Gpu.Handle, Result.Handle, Memory, 0));
  check(vkMapMemory(Gpu.Handle, Memory, 0, VK_WHOLE_SIZE, 0, &Result.Data));
  std::memcpy(Result.Data, Contents, Size);
  auto Which = describe<VkBufferDeviceAddressInfo>(
      VK_STRUCTURE_TYPE_BUFFER_DEVICE_ADDRESS_INFO);
  Which.buffer = Result.Handle;
  if (Gpu.HasAddresses)
    Result.Address = vkGetBufferDeviceAddress(Gpu.Handle, &Which);
  return Result;
}

static VkImageSubresourceRange getWholeRange(const ImageShape &Shape) {
  return {VK_IMAGE_ASPECT_COLOR_BIT, 0, Shape.Mips, 0, Shape.Layers};
}

static std::vector<VkBufferImageCopy> getLevels(const ImageShape &Shape) {
  std::vector<VkBufferImageCopy> Levels;
  VkDeviceSize Offset = 0;
  for (uint32_t Mip = 0; Mip != Shape.Mips; ++Mip) {
    VkExtent3D Extent = {std::max(Shape.Extent.width >> Mip, 1U),
                         std::max(Shape.Extent.height >> Mip, 1U),
                         std::max(Shape.Extent.depth >> Mip, 1U)};
    Levels.push_back({Offset,
                      0,
                      0,
                      {VK_IMAGE_ASPECT_COLOR_BIT, Mip, 0, Shape.Layers},
                      {},
                      Extent});
    Offset += VkDeviceSize{Shape.TexelSize} * Extent.width * Extent.height *
              Extent.depth * Shape.Layers;
  }
  return Levels;
}

void Job::fill(const Image &To) {
  auto Barrier =
      describe<VkImageMemoryBarrier>(VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER);
  Barrier.dstAccessMask = VK_ACCESS_TRANSFER_WRITE_BIT;
  Barrier.newLayout = VK_IMAGE_LAYOUT_GENERAL;
  Barrier.image = To.Handle;
  Barrier.subresourceRange = getWholeRange(To.Shape);
  vkCmdPipelineBarrier(Commands, VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT,
                       VK_PIPELINE_STAGE_TRANSFER_BIT, 0, 0, nullptr, 0,
                       nullptr, 1, &Barrier);
  // Vulkan has no copy into a multisampled image.
  if (To.Shape.Samples > 1) {
    VkClearColorValue Color = {};
    std::memcpy(&Color, To.Staging.Data,
                std::min<size_t>(To.Shape.TexelSize, sizeof(Color)));
    vkCmdClearColorImage(Commands, To.Handle, VK_IMAGE_LAYOUT_GENERAL, &Color,
                         1, &Barrier.subresourceRange);
    return;
  }
  std::vector<VkBufferImageCopy> Levels = getLevels(To.Shape);
  vkCmdCopyBufferToImage(Commands, To.Staging.Handle, To.Handle,
                         VK_IMAGE_LAYOUT_GENERAL, Levels.size(), Levels.data());
}

Image Job::createImage(const ImageShape &Shape, VkImageUsageFlags Usage,
                       Buffer Staging) {
  auto Info = describe<VkImageCreateInfo>(VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO);
  Info.imageType = VK_IMAGE_TYPE_2D;
  if (Shape.Type == VK_IMAGE_VIEW_TYPE_1D ||
      Shape.Type == VK_IMAGE_VIEW_TYPE_1D_ARRAY)
    Info.imageType = VK_IMAGE_TYPE_1D;
  if (Shape.Type == VK_IMAGE_VIEW_TYPE_3D)
    Info.imageType = VK_IMAGE_TYPE_3D;
  if (Shape.Type == VK_IMAGE_VIEW_TYPE_CUBE ||
      Shape.Type == VK_IMAGE_VIEW_TYPE_CUBE_ARRAY)
    Info.flags = VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT;
  Info.format = Shape.Format;
  Info.extent = Shape.Extent;
  Info.mipLevels = Shape.Mips;
  Info.arrayLayers = Shape.Layers;
  Info.samples = static_cast<VkSampleCountFlagBits>(Shape.Samples);
  Info.usage =
      Usage | VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT;
  VkImage Handle = create(vkCreateImage, vkDestroyImage, Info);
  VkMemoryRequirements Needs;
  vkGetImageMemoryRequirements(Gpu.Handle, Handle, &Needs);
  check(vkBindImageMemory(Gpu.Handle, Handle, allocate(Needs, 0), 0));

  auto ViewInfo =
      describe<VkImageViewCreateInfo>(VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO);
  ViewInfo.image = Handle;
  ViewInfo.viewType = Shape.Type;
  ViewInfo.format = Shape.Format;
  ViewInfo.subresourceRange = getWholeRange(Shape);
  Image Result = {Shape, Handle,
                  create(vkCreateImageView, vkDestroyImageView, ViewInfo),
                  Staging};
  fill(Result);
  return Result;
}

void Job::readBack(const Image &From) {
  waitForEarlierCommands();
  std::vector<VkBufferImageCopy> Levels = getLevels(From.Shape);
  vkCmdCopyImageToBuffer(Commands, From.Handle, VK_IMAGE_LAYOUT_GENERAL,
                         From.Staging.Handle, Levels.size(), Levels.data());
}
