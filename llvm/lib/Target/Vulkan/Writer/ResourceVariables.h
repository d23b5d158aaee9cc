//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The variables that hosts bind descriptors to. Each is declared when it is
/// first used.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_LIB_TARGET_VULKAN_WRITER_RESOURCEVARIABLES_H
#define LLVM_LIB_TARGET_VULKAN_WRITER_RESOURCEVARIABLES_H

#include "BufferTypes.h"
#include "ImageTypes.h"
#include <map>

namespace llvm::vulkan {

struct ResourceVariable {
  /// 0 for device memory.
  Id Variable = 0;
  spv::StorageClass Class = spv::StorageClass::UniformConstant;
  /// The type of one descriptor.
  Id Type = 0;
  bool IsArray = false;
  /// What it takes to index the array differently in each lane.
  spv::Capability NonUniformIndexing =
      spv::Capability::SampledImageArrayNonUniformIndexing;
  ImageType Image;
};

/// One resource may have several variables.
enum class View : uint8_t {
  Main,
  Counter,
  /// A byte-address buffer as 64-bit words.
  WideWords
};

/// An interlock orders accesses, but does not make them visible.
inline bool isCoherent(const shader::Resource &R) {
  return R.GloballyCoherent || R.RasterizerOrdered;
}

class ResourceVariables {
public:
  ResourceVariables(ModuleBuilder &Out, LLVMContext &Ctx,
                    const shader::Interface &I)
      : Types(Out, Ctx, I.Inline), Out(Out), Ctx(Ctx), Interface(I) {}

  /// \p R must be one of the interface's own.
  const ResourceVariable &get(const shader::Resource &R,
                              View Kind = View::Main);

  BufferTypes Types;

private:
  ResourceVariable describeBuffer(const shader::Resource &R, View Kind);
  ResourceVariable describeImage(const shader::Resource &R);
  unsigned getHeapBinding(const shader::Resource &R, View Kind);
  void addDecorations(const shader::Resource &R, View Kind, Id Variable);

  ModuleBuilder &Out;
  LLVMContext &Ctx;
  const shader::Interface &Interface;
  std::map<std::pair<size_t, View>, ResourceVariable> Variables;
};

} // namespace llvm::vulkan

#endif // LLVM_LIB_TARGET_VULKAN_WRITER_RESOURCEVARIABLES_H
