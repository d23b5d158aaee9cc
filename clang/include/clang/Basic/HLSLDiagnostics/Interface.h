//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Diagnostics about entry points, signatures, layouts and bindings.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_BASIC_HLSLDIAGNOSTICS_INTERFACE_H
#define LLVM_CLANG_BASIC_HLSLDIAGNOSTICS_INTERFACE_H

#include "clang/Basic/HLSLDiagnostic.h"

namespace clang::hlsl {
#include "clang/Basic/HLSLDiagnostics/Interface.def"
} // namespace clang::hlsl

#endif // LLVM_CLANG_BASIC_HLSLDIAGNOSTICS_INTERFACE_H
