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

/// As they are numbered in metadata.
namespace ShaderFlag {
enum : uint64_t {
  DisableOptimizations = 1ULL << 0,
  Doubles = 1ULL << 2,
  EarlyDepthStencil = 1ULL << 3,
  RawBuffers = 1ULL << 4,
  LowPrecision = 1ULL << 5,
  DoubleExtensions = 1ULL << 6,
  Msad = 1ULL << 7,
  AllResourcesBound = 1ULL << 8,
  ArrayIndexBeforeRasterizer = 1ULL << 9,
  InnerCoverage = 1ULL << 10,
  StencilRef = 1ULL << 11,
  TiledResources = 1ULL << 12,
  TypedUAVLoads = 1ULL << 13,
  ManyUAVs = 1ULL << 15,
  UAVsAtEveryStage = 1ULL << 16,
  RasterizerOrderedViews = 1ULL << 18,
  WaveOps = 1ULL << 19,
  Int64 = 1ULL << 20,
  ViewID = 1ULL << 21,
  Barycentrics = 1ULL << 22,
  NativeLowPrecision = 1ULL << 23,
  ShadingRate = 1ULL << 24,
  RayTracingTier11 = 1ULL << 25,
  SamplerFeedback = 1ULL << 26,
  Atomic64OnTyped = 1ULL << 27,
  Atomic64OnGroupShared = 1ULL << 28,
  ResourceHeap = 1ULL << 30,
  SamplerHeap = 1ULL << 31,
  Atomic64OnHeap = 1ULL << 32,
  ResourcesDoNotAlias = 1ULL << 33,
  AdvancedTextureOps = 1ULL << 34,
  WritableMultisampling = 1ULL << 35,
  CompareWithGradientOrBias = 1ULL << 37,
  ExtendedCommandInfo = 1ULL << 38,
  // These two describe a function, never a module.
  Derivatives = 1ULL << 39,
  RequiresGroup = 1ULL << 40,
};
} // namespace ShaderFlag

/// The same flags as they are numbered in a container.
uint64_t getFeatureBits(uint64_t Flags);

} // namespace llvm::directx

#endif // LLVM_LIB_TARGET_DIRECTX_ANALYSIS_SHADERFLAGS_H
