//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The diagnostics about device addresses and inline SPIR-V.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_BASIC_HLSLDIAGNOSTICS_VULKAN_H
#define LLVM_CLANG_BASIC_HLSLDIAGNOSTICS_VULKAN_H

#include "clang/Basic/HLSLDiagnostic.h"

namespace clang::hlsl {
#include "clang/Basic/HLSLDiagnostics/Vulkan.def"
} // namespace clang::hlsl

#endif // LLVM_CLANG_BASIC_HLSLDIAGNOSTICS_VULKAN_H
