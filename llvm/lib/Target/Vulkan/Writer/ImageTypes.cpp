//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The SPIR-V types of textures, typed buffers and subpass inputs.
///
//===----------------------------------------------------------------------===//

#include "ImageTypes.h"
#include "../Resources.h"
#include "llvm/Transforms/Shader/ResourceKinds.h"

using namespace llvm;
using namespace llvm::shader;
using namespace llvm::vulkan;
using spv::Capability;
using spv::Dim;
using spv::ImageFormat;

/// As spelled in vk::image_format, by number.
static constexpr StringLiteral FormatNames[] = {
    "unknown",    "rgba32f",     "rgba16f",   "r32f",       "rgba8",
    "rgba8snorm", "rg32f",       "rg16f",     "r11g11b10f", "r16f",
    "rgba16",     "rgb10a2",     "rg16",      "rg8",        "r16",
    "r8",         "rgba16snorm", "rg16snorm", "rg8snorm",   "r16snorm",
    "r8snorm",    "rgba32i",     "rgba16i",   "rgba8i",     "r32i",
    "rg32i",      "rg16i",       "rg8i",      "r16i",       "r8i",
    "rgba32ui",   "rgba16ui",    "rgba8ui",   "r32ui",      "rgb10a2ui",
    "rg32ui",     "rg16ui",      "rg8ui",     "r16ui",      "r8ui",
    "r64ui",      "r64i"};
static_assert(std::size(FormatNames) ==
              static_cast<size_t>(ImageFormat::R64i) + 1);

static ImageFormat findFormat(StringRef Name) {
  const auto *Found = find(FormatNames, Name);
  return Found == std::end(FormatNames)
             ? ImageFormat::Unknown
             : static_cast<ImageFormat>(Found - FormatNames);
}

/// The format that has the components of the element, if there is one.
static ImageFormat inferFormat(const Resource &R) {
  StringRef Channels = StringRef("rgba").take_front(R.Components);
  unsigned Bits =
      R.MinPrecision || R.WrittenAsHalf ? 16 : getByteSize(R.Element) * 8;
  StringRef Kind = isSigned(R.Element) ? "i" : "ui";
  if (getTexelKind(R) == ScalarKind::F32)
    Kind = "f";
  // As in DXC, these types say nothing of the format.
  if (R.Element == ScalarKind::Bool || R.Element == ScalarKind::F64 ||
      getByteSize(R.Element) == 2)
    return ImageFormat::Unknown;
  return findFormat((Channels + Twine(Bits) + Kind).str());
}

/// Whether texels of \p Format are read as the type of the element.
static bool suits(ImageFormat Format, ScalarKind Texel) {
  switch (Texel) {
  case ScalarKind::I32:
    return ImageFormat::Rgba32i <= Format && Format <= ImageFormat::R8i;
  case ScalarKind::U32:
    return ImageFormat::Rgba32ui <= Format && Format <= ImageFormat::R8ui;
  case ScalarKind::I64:
    return Format == ImageFormat::R64i;
  case ScalarKind::U64:
    return Format == ImageFormat::R64ui;
  default:
    return Format <= ImageFormat::R8Snorm;
  }
}

static bool isExtended(ImageFormat Format) {
  return (ImageFormat::Rg32f <= Format && Format <= ImageFormat::R8Snorm) ||
         (ImageFormat::Rg32i <= Format && Format <= ImageFormat::R8i) ||
         (ImageFormat::Rgb10a2ui <= Format && Format <= ImageFormat::R8ui);
}

static Dim getDimension(const Resource &R) {
  static constexpr Dim Dimensions[] = {
#define RESOURCE_KIND(Id, Axes, Traits, Format, View, UAVView, Input,          \
                      UAVInput, Dimension, SPIRV)                              \
  Dim::SPIRV,
#include "llvm/Transforms/Shader/ResourceKinds.def"
  };
  return isSubpassInput(R) ? Dim::SubpassData
                           : Dimensions[to_underlying(R.Kind)];
}

static void requireCapabilities(ModuleBuilder &Out, const ImageType &Image) {
  bool IsStorage = Image.IsStorage;
  if (Image.Dimension == Dim::SubpassData)
    return Out.require(Capability::InputAttachment);
  if (Image.Dimension == Dim::Dim1D)
    Out.require(IsStorage ? Capability::Image1D : Capability::Sampled1D);
  if (Image.Dimension == Dim::Buffer)
    Out.require(IsStorage ? Capability::ImageBuffer
                          : Capability::SampledBuffer);
  if (Image.Dimension == Dim::Cube && Image.IsArrayed)
    Out.require(Capability::SampledCubeArray);
  if (IsStorage && Image.IsMultisampled) {
    Out.require(Capability::StorageImageMultisample);
    if (Image.IsArrayed)
      Out.require(Capability::ImageMSArray);
  }
  if (isExtended(Image.Format))
    Out.require(Capability::StorageImageExtendedFormats);
}

ImageType vulkan::getImageType(ModuleBuilder &Out, LLVMContext &Ctx,
                               const Resource &R) {
  ImageType Image;
  Image.Dimension = getDimension(R);
  Image.IsArrayed = hasTrait(R.Kind, ResourceTrait::Layers);
  Image.IsMultisampled = hasTrait(R.Kind, ResourceTrait::Samples);
  bool IsWritable = R.Class == dxil::ResourceClass::UAV;
  Image.IsStorage = IsWritable || isSubpassInput(R);
  if (!R.ImageFormat.empty())
    Image.Format = findFormat(R.ImageFormat);
  else if ((IsWritable || Image.Dimension == Dim::Buffer) &&
           !Out.Flags.UnknownImageFormat)
    Image.Format = inferFormat(R);

  if (Image.Format != ImageFormat::Unknown &&
      !suits(Image.Format, getTexelKind(R)))
    Out.reportError("the format '" + R.ImageFormat +
                    "' does not suit the elements of '" + R.Name + "'");
  requireCapabilities(Out, Image);
  if (R.Element == ScalarKind::F64)
    Out.reportError("'" + R.Name +
                    "' holds doubles, which no Vulkan image can");
  else if (getByteSize(R.Element) == 8)
    Out.require(Capability::Int64ImageEXT);

  constexpr unsigned MayBeDepth = 2;
  Id Component =
      Out.getType(getStoredType(Ctx, getTexelKind(R)), isSigned(R.Element));
  Image.Type = Out.getType(spv::Op::OpTypeImage,
                           {Component, Image.Dimension, MayBeDepth,
                            Image.IsArrayed, Image.IsMultisampled,
                            Image.IsStorage ? 2 : 1, Image.Format});
  return Image;
}
