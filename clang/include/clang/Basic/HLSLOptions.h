//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The flags that Clang's own option structs have no place for.
///
/// The entry point's name is TargetOptions::HLSLEntry, the language version is
/// LangOptions::getHLSLVersion(), and the triple's environment is the stage. It
/// is Triple::UnknownEnvironment where the entry's attributes are to decide.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_BASIC_HLSLOPTIONS_H
#define LLVM_CLANG_BASIC_HLSLOPTIONS_H

#include "llvm/Transforms/Shader/Interface.h"
#include <optional>
#include <string>
#include <vector>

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

struct Options {
  llvm::shader::TargetFlags Flags;
  /// -Zpr: matrices are row-major unless the source says otherwise.
  bool RowMajor = false;
  /// -Ges: legacy syntax is an error.
  bool Strict = false;
  /// -Gec: the semantics of Direct3D 9 are system values, and uniform variables
  /// can be assigned.
  bool Legacy = false;
  /// The command line names HLSL 202x or later, where a literal without a
  /// suffix has a type of its own.
  bool TypedLiterals = false;
  /// The command line names HLSL 2021 or older, so a shader computes what DXC
  /// computes for the same target.
  bool DXCQuirks = false;
  /// -fhlsl-dxc-compat: what only DXC accepts is a warning, not an error.
  bool DXCCompat = false;
  /// -WX: a warning is an error if DXC warns of the same code or refuses it.
  bool PromoteDXCWarnings = false;
  /// -default-linkage external: a library exports all that is not static.
  bool ExportAll = false;
  /// -flegacy-macro-expansion: ## expands its operands first.
  bool LegacyMacroExpansion = false;
  /// -pack-optimized: signatures take as few registers as they can.
  bool PackOptimized = false;
  /// -rootsig-define: the macro that holds the root signature.
  std::string RootSignatureMacro;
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

  /// -Fc, -Fe, -Fh, -Vn and --dxv-path; empty if not given.
  std::string AssemblyFile;
  std::string DiagnosticFile;
  std::string HeaderFile;
  std::string HeaderVariable;
  std::string ValidatorPath;
  /// -Fd, -Fre, -Frs and -Fsh; empty if not given, or if there is no such data.
  std::string DebugFile;
  std::string ReflectionFile;
  std::string RootSignatureFile;
  std::string HashFile;
  /// The parts that the target writes for those files alone, and that the
  /// binary is to lack.
  std::vector<llvm::StringRef> DetachedParts;
};

/// Returns the options of the compilation that this thread is running.
Options &getOptions();

} // namespace clang::hlsl

#endif // LLVM_CLANG_BASIC_HLSLOPTIONS_H
