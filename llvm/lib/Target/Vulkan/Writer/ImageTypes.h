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

#ifndef LLVM_LIB_TARGET_VULKAN_WRITER_IMAGETYPES_H
#define LLVM_LIB_TARGET_VULKAN_WRITER_IMAGETYPES_H

#include "ModuleBuilder.h"

namespace llvm::vulkan {

struct ImageType {
  Id Type = 0;
  spv::Dim Dimension = spv::Dim::Dim2D;
  spv::ImageFormat Format = spv::ImageFormat::Unknown;
  bool IsArrayed = false;
  bool IsMultisampled = false;
  /// It is read with OpImageRead rather than fetched or sampled.
  bool IsStorage = false;

  bool hasMips() const {
    return !IsStorage && !IsMultisampled && Dimension != spv::Dim::Buffer;
  }
};

/// Declares the type of \p R, with the capabilities that it needs.
ImageType getImageType(ModuleBuilder &Out, LLVMContext &Ctx,
                       const shader::Resource &R);

} // namespace llvm::vulkan

#endif // LLVM_LIB_TARGET_VULKAN_WRITER_IMAGETYPES_H
