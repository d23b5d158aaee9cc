//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Diagnostics about mesh and amplification shaders.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_BASIC_HLSLDIAGNOSTICS_MESHES_H
#define LLVM_CLANG_BASIC_HLSLDIAGNOSTICS_MESHES_H

#include "clang/Basic/HLSLDiagnostic.h"

namespace clang::hlsl {
#include "clang/Basic/HLSLDiagnostics/Meshes.def"
} // namespace clang::hlsl

#endif // LLVM_CLANG_BASIC_HLSLDIAGNOSTICS_MESHES_H
