//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The flags that tell the runtime which optional features a shader uses.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_LIB_TARGET_DIRECTX_ANALYSIS_SHADERFLAGS_H
#define LLVM_LIB_TARGET_DIRECTX_ANALYSIS_SHADERFLAGS_H

#include <cstdint>

namespace llvm::directx {

/// The bit of a flag, or none for the -1 that LLVM's table gives the features
/// that metadata spells with other flags.
constexpr uint64_t getFlagBit(int Number) {
  return Number < 0 ? 0 : 1ULL << Number;
}

/// As they are numbered in metadata.
namespace ShaderFlag {
enum : uint64_t {
#define SHADER_FEATURE_FLAG(FeatureBit, Bit, Name, Description)                \
  Name = getFlagBit(Bit),
#define DXIL_MODULE_FLAG(Bit, Name, Description) Name = getFlagBit(Bit),
#include "llvm/BinaryFormat/DXContainerConstants.def"
  // LLVM lacks these two, which describe a function and never a module.
  Derivatives = 1ULL << 39,
  RequiresGroup = 1ULL << 40,
};
} // namespace ShaderFlag

/// The same flags as they are numbered in a container.
uint64_t getFeatureBits(uint64_t Flags);

} // namespace llvm::directx

#endif // LLVM_LIB_TARGET_DIRECTX_ANALYSIS_SHADERFLAGS_H
