//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Links DXIL libraries, from any compiler, into a shader or another library.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_TARGET_DIRECTX_LINKER_H
#define LLVM_TARGET_DIRECTX_LINKER_H

#include "llvm/Transforms/Shader/Exports.h"
#include "llvm/Transforms/Shader/Interface.h"

namespace llvm::directx {

struct LinkInput {
  /// For messages.
  StringRef Name;
  StringRef Container;
};

struct LinkOptions {
  shader::TargetFlags Flags;
  /// Triple::Library, or the stage of Entry.
  Triple::EnvironmentType Stage = Triple::Library;
  std::string Entry;
  shader::ExportList Exports;
  /// The space of resources that have no register. Without it, a library leaves
  /// them unbound.
  std::optional<unsigned> BindingSpace;
};

/// Returns a container. An error may hold several messages.
Expected<std::string> link(ArrayRef<LinkInput> Inputs,
                           const LinkOptions &Options);

} // namespace llvm::directx

#endif // LLVM_TARGET_DIRECTX_LINKER_H
