//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The flags that the emitter and the targets read.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_CODEGEN_HLSLEMITOPTIONS_H
#define LLVM_CLANG_CODEGEN_HLSLEMITOPTIONS_H

#include "llvm/Transforms/Shader/Interface.h"

namespace clang::hlsl {

/// A descriptor set and a binding in it.
struct VulkanBinding {
  unsigned Binding = 0;
  unsigned Set = 0;
};

/// -fvk-b-shift and its like.
struct RegisterShift {
  /// One of b, s, t and u.
  char Class = 'b';
  int Shift = 0;
  /// Unset for all spaces.
  std::optional<unsigned> Space;
};

/// -fvk-bind-register.
struct RegisterBinding {
  char Class = 'b';
  unsigned Register = 0;
  unsigned Space = 0;
  VulkanBinding Target;
};

struct EmitOptions {
  llvm::shader::TargetFlags Flags;

  /// -pack-optimized: signatures take as few registers as they can.
  bool PackOptimized = false;
  /// -auto-binding-space: the space of resources that have no register.
  std::optional<unsigned> AutoBindingSpace;

  /// In the order of the command line.
  std::vector<RegisterShift> Shifts;
  std::vector<RegisterBinding> RegisterBindings;
  /// -fvk-bind-globals.
  std::optional<VulkanBinding> GlobalsBinding;
  /// -fvk-bind-resource-heap and its like.
  std::optional<VulkanBinding> ResourceHeap;
  std::optional<VulkanBinding> SamplerHeap;
  std::optional<VulkanBinding> CounterHeap;
  /// -fspv-flatten-resource-arrays: each element is a resource of its own.
  bool FlattenResourceArrays = false;
  /// -fvk-auto-shift-bindings: shifts apply to resources without a register
  /// too.
  bool AutoShiftBindings = false;
  /// -fspv-use-legacy-buffer-matrix-order: in byte-address buffers.
  bool RowMajorRawMatrices = false;
  /// -fvk-stage-io-order=alpha: locations follow the names of the semantics.
  bool AlphabeticalLocations = false;
};

} // namespace clang::hlsl

#endif // LLVM_CLANG_CODEGEN_HLSLEMITOPTIONS_H
