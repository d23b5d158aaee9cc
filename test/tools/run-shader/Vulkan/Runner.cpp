//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Gives a test's resources to a Vulkan pipeline, runs it and reads them back.
///
//===----------------------------------------------------------------------===//

#include "Gpu.h"
#include "Runners.h"
#include "Vulkan/Rebinder.h"
#include <cstdlib>
#include <cstring>

using namespace llvm;
using namespace runshader;

static VkFormat getFormat(Format Texels) {
  constexpr VkFormat Formats[][3] = {
      {VK_FORMAT_R8_UNORM, VK_FORMAT_R8G8_UNORM, VK_FORMAT_R8G8B8A8_UNORM},
      {VK_FORMAT_R16_SFLOAT, VK_FORMAT_R16G16_SFLOAT,
       VK_FORMAT_R16G16B16A16_SFLOAT},
      {VK_FORMAT_R32_SFLOAT, VK_FORMAT_R32G32_SFLOAT,
       VK_FORMAT_R32G32B32A32_SFLOAT},
      {VK_FORMAT_R32_SINT, VK_FORMAT_R32G32_SINT, VK_FORMAT_R32G32B32A32_SINT},
      {VK_FORMAT_R32_UINT, VK_FORMAT_R32G32_UINT, VK_FORMAT_R32G32B32A32_UINT},
      {VK_FORMAT_R64_UINT, VK_FORMAT_R64G64_UINT, VK_FORMAT_R64G64B64A64_UINT}};
  return Formats[Texels.Component][Texels.Components / 2];
}

static unsigned countAxes(VkImageViewType View) {
  if (View == VK_IMAGE_VIEW_TYPE_1D || View == VK_IMAGE_VIEW_TYPE_1D_ARRAY)
    return 1;
  return View == VK_IMAGE_VIEW_TYPE_3D ? 3 : 2;
}

static gpu::Device &getDevice() {
  // Lavapipe's waves are as wide as the CPU's vectors unless it is told.
  setenv("LP_NATIVE_VECTOR_WIDTH", "256", /*overwrite=*/0);
  setenv("MESA_SHADER_CACHE_DISABLE", "true", /*overwrite=*/0);
  static gpu::Device Device;
  return Device;
}

namespace {
class Run {
public:
  explicit Run(Directives &Test) : Test(Test), Job(getDevice()) {}
  /// \p Ranges are given if \p Module was translated from DXIL.
  Error addStage(StringRef Module, const ResourceRanges *Ranges = nullptr);
  Error finish();

private:
  Error bind(const Descriptor &D);
  Error bindHeap(const Descriptor &D);
  Expected<gpu::View> upload(const Descriptor &D, Register At);
  Expected<gpu::Image> uploadImage(Register At, VkImageViewType View,
                                   VkImageUsageFlags Usage);
  VkSampler createSampler(Register At);
  const gpu::Buffer &getBuffer(Register At);

  Directives &Test;
  gpu::Job Job;
  std::vector<gpu::Shader> Shaders;
  Rebinder Renumbering;
  std::map<std::pair<unsigned, unsigned>, Register> Bound;
  /// The mapped memory that holds each resource after the run.
  std::map<Register, const void *> Results;
  /// A buffer is made once, however many descriptors lead to it.
  std::map<Register, gpu::Buffer> Buffers;
  std::vector<gpu::Image> Written;
};
} // namespace

VkSampler Run::createSampler(Register At) {
  constexpr VkSamplerAddressMode Modes[] = {
      VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE, VK_SAMPLER_ADDRESS_MODE_REPEAT,
      VK_SAMPLER_ADDRESS_MODE_MIRRORED_REPEAT,
      VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER};
  constexpr VkCompareOp Comparisons[] = {
      VK_COMPARE_OP_NEVER, VK_COMPARE_OP_LESS, VK_COMPARE_OP_LESS_OR_EQUAL,
      VK_COMPARE_OP_GREATER, VK_COMPARE_OP_GREATER_OR_EQUAL};
  At.Class = 's';
  const SamplerState &State = Test.Resources[At].Sampler;
  VkSamplerCreateInfo Info = {};
  Info.sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO;
  Info.magFilter = Info.minFilter =
      State.Linear ? VK_FILTER_LINEAR : VK_FILTER_NEAREST;
  Info.mipmapMode = State.Linear ? VK_SAMPLER_MIPMAP_MODE_LINEAR
                                 : VK_SAMPLER_MIPMAP_MODE_NEAREST;
  Info.addressModeU = Info.addressModeV = Info.addressModeW =
      Modes[State.Address];
  Info.compareEnable = State.Compare != SamplerState::None;
  Info.compareOp = Comparisons[State.Compare];
  Info.maxLod = VK_LOD_CLAMP_NONE;
  return Job.create(vkCreateSampler, vkDestroySampler, Info);
}

Expected<gpu::Image> Run::uploadImage(Register At, VkImageViewType View,
                                      VkImageUsageFlags Usage) {
  TextureShape Shape;
  if (Error Err = Test.Resources.texture(At, countAxes(View)).moveInto(Shape))
    return std::move(Err);
  gpu::ImageShape Description = {View,
                                 getFormat(Shape.Texels),
                                 Shape.Texels.texelSize(),
                                 {Shape.Size[0], Shape.Size[1], Shape.Size[2]},
                                 Shape.Layers,
                                 Shape.Mips,
                                 Shape.Samples};
  const Bytes &Contents = Test.Resources[At].Contents;
  gpu::Image Image = Job.createImage(
      Description, Usage, Job.createBuffer(Contents.data(), Contents.size()));
  if (At.Class == 'u' && Shape.Samples == 1) {
    Written.push_back(Image);
    Results[At] = Image.Staging.Data;
  }
  return Image;
}

/// Also makes the buffers whose addresses it holds.
const gpu::Buffer &Run::getBuffer(Register At) {
  auto [Entry, IsNew] = Buffers.try_emplace(At);
  gpu::Buffer &Buffer = Entry->second;
  if (!IsNew)
    return Buffer;
  const Bytes &Contents = Test.Resources.buffer(At);
  Buffer = Job.createBuffer(Contents.data(), Contents.size());
  Results[At] = Buffer.Data;
  for (const DeviceAddress &Use : Test.Resources[At].Addresses)
    storeBits(static_cast<uint8_t *>(Buffer.Data) + Use.At, sizeof(uint64_t),
              getBuffer({'u', Use.Buffer}).Address + Use.Offset);
  return Buffer;
}

Expected<gpu::View> Run::upload(const Descriptor &D, Register At) {
  gpu::View Result;
  if (D.Type <= VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER)
    Result.Image.sampler = createSampler(At);
  if (D.Type == VK_DESCRIPTOR_TYPE_SAMPLER)
    return Result;
  if (D.Type <= VK_DESCRIPTOR_TYPE_STORAGE_IMAGE) {
    Expected<gpu::Image> Image =
        uploadImage(At, D.View,
                    At.Class == 'u' ? VK_IMAGE_USAGE_STORAGE_BIT
                                    : VK_IMAGE_USAGE_SAMPLED_BIT);
    if (!Image)
      return Image.takeError();
    Result.Image.imageView = Image->View;
    return Result;
  }

  const gpu::Buffer &Buffer = getBuffer(At);
  Result.Buffer.buffer = Buffer.Handle;
  if (D.Type > VK_DESCRIPTOR_TYPE_STORAGE_TEXEL_BUFFER)
    return Result;
  Expected<Format> Texels = Test.Resources.format(At);
  if (!Texels)
    return Texels.takeError();
  VkBufferViewCreateInfo Info = {};
  Info.sType = VK_STRUCTURE_TYPE_BUFFER_VIEW_CREATE_INFO;
  Info.buffer = Buffer.Handle;
  Info.format = getFormat(*Texels);
  Info.range = VK_WHOLE_SIZE;
  Result.Texels = Job.create(vkCreateBufferView, vkDestroyBufferView, Info);
  return Result;
}

/// Binds the resources that the test describes and that are of the kind of
/// \p D. The first of them also fills the other slots.
Error Run::bindHeap(const Descriptor &D) {
  constexpr unsigned HeapSize = 16;
  bool IsImage = D.Type == VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE ||
                 D.Type == VK_DESCRIPTOR_TYPE_STORAGE_IMAGE;
  std::vector<gpu::View> Views;
  for (Register At = D.At; At.Number != HeapSize; ++At.Number) {
    if (!Test.Resources.contains(At) ||
        Test.Resources[At].Extents.empty() == IsImage)
      continue;
    if (std::optional<gpu::View> View = expectedToOptional(upload(D, At))) {
      Views.resize(At.Number, Views.empty() ? *View : Views.front());
      Views.push_back(*View);
    }
  }
  if (Views.empty())
    return createStringError("a resource from a heap needs a 'bind' line");
  Job.bind(D.Set, D.Binding, D.Type, std::move(Views));
  return Error::success();
}

Error Run::bind(const Descriptor &D) {
  auto [Earlier, IsNew] = Bound.try_emplace({D.Set, D.Binding}, D.At);
  if (!IsNew && Earlier->second.Class != D.At.Class)
    return createStringError(D.At.str() + " and " + Earlier->second.str() +
                             " are one binding on Vulkan");
  if (!IsNew)
    return Error::success();
  if (D.IsHeap)
    return bindHeap(D);

  std::vector<gpu::View> Views;
  for (Register At = D.At;
       D.Count ? Views.size() != D.Count
               : Views.empty() || Test.Resources.contains(At);
       ++At.Number)
    if (Error Err = upload(D, At).moveInto(Views.emplace_back()))
      return Err;
  Job.bind(D.Set, D.Binding, D.Type, std::move(Views));
  return Error::success();
}

Error Run::addStage(StringRef Module, const ResourceRanges *Ranges) {
  std::vector<uint32_t> Words(Module.size() / 4);
  std::memcpy(Words.data(), Module.data(), Words.size() * 4);
  Reflection Needs = reflect(Words);
  if (Ranges)
    Renumbering.rebind(Words, Needs, *Ranges);
  Shaders.push_back({Needs.Stage, Needs.EntryPoint, std::move(Words)});
  for (const Descriptor &D : Needs.Descriptors)
    if (Error Err = bind(D))
      return Err;
  return Error::success();
}

Error Run::finish() {
  for (uint32_t Word = 0; Word != Job.PushConstants.size(); ++Word)
    Job.PushConstants[Word] = Word;
  if (Test.Vertices) {
    Expected<gpu::Image> Target =
        uploadImage(OutRegister, VK_IMAGE_VIEW_TYPE_2D,
                    VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT);
    if (!Target)
      return Target.takeError();
    Job.draw(Shaders, Test.Vertices, *Target);
  } else if (Shaders[0].Stage == VK_SHADER_STAGE_COMPUTE_BIT) {
    Job.dispatch(Shaders[0], Test.Groups);
  } else {
    return createStringError("only a compute shader runs without 'draw'");
  }
  for (const gpu::Image &Image : Written)
    Job.readBack(Image);
  Job.submit();
  for (auto [At, Data] : Results) {
    Bytes &Contents = Test.Resources[At].Contents;
    std::memcpy(Contents.data(), Data, Contents.size());
  }
  return Error::success();
}

Error runshader::runSPIRV(ArrayRef<std::string> Modules, Directives &Test) {
  Run Pipeline(Test);
  for (StringRef Module : Modules)
    if (Error Err = Pipeline.addStage(Module))
      return Err;
  return Pipeline.finish();
}

Error runshader::runTranslated(ArrayRef<std::string> Modules,
                               ArrayRef<ResourceRanges> Resources,
                               Directives &Test) {
  Run Pipeline(Test);
  for (auto [Module, Ranges] : zip_equal(Modules, Resources))
    if (Error Err = Pipeline.addStage(Module, &Ranges))
      return Err;
  return Pipeline.finish();
}
