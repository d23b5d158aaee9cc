//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Writes what Vulkan's memory model wants on each access in place of the
/// decorations of GLSL's.
///
/// Every access to memory that other lanes write is non-private, so that
/// barriers order it. A coherent one also makes its value available or visible
/// itself.
///
//===----------------------------------------------------------------------===//

#include "EntryWriter.h"

using namespace llvm;
using namespace llvm::vulkan;

Id EntryWriter::getScope(spv::Scope Scope) {
  // The device scope needs a feature of its own there.
  if (Out.Flags.VulkanMemoryModel && Scope == spv::Scope::Device)
    Scope = spv::Scope::QueueFamily;
  return Out.getUInt(Scope);
}

Operands EntryWriter::getAccessOperands(bool IsStore,
                                        std::optional<spv::Scope> Coherence) {
  using Mask = spv::MemoryAccessMask;
  if (!Out.Flags.VulkanMemoryModel)
    return {};
  if (!Coherence)
    return {Mask::NonPrivatePointer};
  return {Mask::NonPrivatePointer |
              (IsStore ? Mask::MakePointerAvailable : Mask::MakePointerVisible),
          getScope(*Coherence)};
}

Operands EntryWriter::getAccessOperands(bool IsStore,
                                        const shader::Resource &R) {
  if (R.Class != dxil::ResourceClass::UAV)
    return {};
  return getAccessOperands(IsStore, isCoherent(R)
                                        ? std::optional(spv::Scope::Device)
                                        : std::nullopt);
}

std::pair<spv::ImageOperandsMask, Operands>
EntryWriter::getTexelOperands(bool IsStore, const shader::Resource &R) {
  using Mask = spv::ImageOperandsMask;
  if (!Out.Flags.VulkanMemoryModel || R.Class != dxil::ResourceClass::UAV)
    return {Mask::MaskNone, {}};
  if (!isCoherent(R))
    return {Mask::NonPrivateTexel, {}};
  return {Mask::NonPrivateTexel |
              (IsStore ? Mask::MakeTexelAvailable : Mask::MakeTexelVisible),
          {getScope(spv::Scope::Device)}};
}
