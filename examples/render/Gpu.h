//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Just enough Vulkan to dispatch or draw once without a window and read the
/// result. The test suite's run-shader uses it too. A failed call ends the
/// program with a message.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_EXAMPLES_RENDER_GPU_H
#define LLVM_EXAMPLES_RENDER_GPU_H

#include <array>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>
#include <vulkan/vulkan.h>

namespace gpu {

void check(VkResult Result);

/// A zeroed Vulkan structure with its type filled in.
template <typename Info> Info describe(VkStructureType Type) {
  Info Result = {};
  Result.sType = Type;
  return Result;
}

/// The first Vulkan 1.2 device, with every feature that it has.
struct Device {
  Device();
  Device(const Device &) = delete;
  Device &operator=(const Device &) = delete;
  ~Device();

  VkInstance Instance = VK_NULL_HANDLE;
  VkPhysicalDevice Physical = VK_NULL_HANDLE;
  VkDevice Handle = VK_NULL_HANDLE;
  uint32_t QueueFamily = 0;
  bool HasAddresses = false;
};

/// A buffer that stays mapped.
struct Buffer {
  VkBuffer Handle = VK_NULL_HANDLE;
  void *Data = nullptr;
  /// 0 if the device has no buffer addresses.
  VkDeviceAddress Address = 0;
};

struct ImageShape {
  VkImageViewType Type = VK_IMAGE_VIEW_TYPE_2D;
  VkFormat Format = VK_FORMAT_R8G8B8A8_UNORM;
  uint32_t TexelSize = 4;
  VkExtent3D Extent = {1, 1, 1};
  uint32_t Layers = 1;
  uint32_t Mips = 1;
  uint32_t Samples = 1;
};

/// An image in the general layout, and a buffer with its texels, level by
/// level.
struct Image {
  ImageShape Shape;
  VkImage Handle = VK_NULL_HANDLE;
  VkImageView View = VK_NULL_HANDLE;
  Buffer Staging;
};

/// One descriptor. Its type decides which part counts.
struct View {
  VkDescriptorImageInfo Image = {VK_NULL_HANDLE, VK_NULL_HANDLE,
                                 VK_IMAGE_LAYOUT_GENERAL};
  VkDescriptorBufferInfo Buffer = {VK_NULL_HANDLE, 0, VK_WHOLE_SIZE};
  VkBufferView Texels = VK_NULL_HANDLE;
};

struct Shader {
  VkShaderStageFlagBits Stage;
  std::string EntryPoint;
  std::vector<uint32_t> Code;
};

/// One command buffer, and the objects that live as long as it does.
class Job {
public:
  explicit Job(Device &Gpu);
  Job(const Job &) = delete;
  Job &operator=(const Job &) = delete;
  ~Job();

  /// Calls a vkCreate function, and its vkDestroy function when the job ends.
  template <typename Info, typename Object>
  Object create(VkResult (*Create)(VkDevice, const Info *,
                                   const VkAllocationCallbacks *, Object *),
                void (*Destroy)(VkDevice, Object,
                                const VkAllocationCallbacks *),
                const Info &Description) {
    Object Result = VK_NULL_HANDLE;
    check(Create(Gpu.Handle, &Description, nullptr, &Result));
    Cleanups.push_back(
        [this, Destroy, Result] { Destroy(Gpu.Handle, Result, nullptr); });
    return Result;
  }

  Buffer createBuffer(const void *Contents, size_t Size);
  /// Fills the image from \p Staging; if it is multisampled, with one texel.
  Image createImage(const ImageShape &Shape, VkImageUsageFlags Usage,
                    Buffer Staging);
  void bind(uint32_t Set, uint32_t Binding, VkDescriptorType Type,
            std::vector<View> Views);

  void dispatch(const Shader &Compute, std::array<uint32_t, 3> Groups);
  /// Draws triangles, or patches of three points, with no vertex buffer.
  void draw(const std::vector<Shader> &Shaders, uint32_t Vertices,
            const Image &Target);
  /// Copies an image back to its staging buffer.
  void readBack(const Image &From);
  /// Runs all that was recorded and waits for it.
  void submit();

  std::array<uint32_t, 32> PushConstants = {};

private:
  struct Descriptors {
    uint32_t Set;
    VkDescriptorSetLayoutBinding Layout;
    std::vector<View> Views;
  };

  VkDeviceMemory allocate(const VkMemoryRequirements &Needs,
                          VkMemoryPropertyFlags Properties);
  void fill(const Image &To);
  void waitForEarlierCommands();
  VkDescriptorSet createSet(uint32_t Set, VkDescriptorSetLayout &Layout);
  VkPipelineLayout bindDescriptors(VkPipelineBindPoint Point);
  VkPipelineShaderStageCreateInfo createStage(const Shader &From);
  void usePipeline(VkPipelineBindPoint Point, VkPipeline Pipeline);
  VkRenderPass beginRenderPass(const Image &Target);

  Device &Gpu;
  VkCommandBuffer Commands = VK_NULL_HANDLE;
  std::vector<Descriptors> Bindings;
  std::vector<std::function<void()>> Cleanups;
};

} // namespace gpu

#endif // LLVM_EXAMPLES_RENDER_GPU_H
