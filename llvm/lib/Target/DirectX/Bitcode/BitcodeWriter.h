//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Writes a module in the bitcode format of LLVM 3.7, which is DXIL's.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_LIB_TARGET_DIRECTX_BITCODE_BITCODEWRITER_H
#define LLVM_LIB_TARGET_DIRECTX_BITCODE_BITCODEWRITER_H

#include "llvm/ADT/SmallString.h"

namespace llvm {
class Module;
} // namespace llvm

namespace llvm::directx {

/// A container holds up to three views of one module.
enum class ModuleView : uint8_t {
  /// What the driver compiles.
  Program,
  /// The same, with source lines.
  Debug,
  /// Its declarations and type annotations, without code.
  Reflection
};

/// Named metadata that shapes the Program view, and is never written itself.
/// The first lists the records of resources whose names are left out. With the
/// second, the type annotations stay in.
constexpr StringLiteral NamelessResources = "shader.nameless";
constexpr StringLiteral KeptAnnotations = "shader.keep.annotations";

SmallString<0> writeBitcode(const Module &M, ModuleView View);

} // namespace llvm::directx

#endif // LLVM_LIB_TARGET_DIRECTX_BITCODE_BITCODEWRITER_H
