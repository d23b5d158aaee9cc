//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Warnings about what HLSL 202x is to remove.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_BASIC_HLSLDIAGNOSTICS_DEPRECATIONS_H
#define LLVM_CLANG_BASIC_HLSLDIAGNOSTICS_DEPRECATIONS_H

#include "clang/Basic/HLSLDiagnostic.h"

namespace clang::hlsl {
#include "clang/Basic/HLSLDiagnostics/Deprecations.def"
} // namespace clang::hlsl

#endif // LLVM_CLANG_BASIC_HLSLDIAGNOSTICS_DEPRECATIONS_H
