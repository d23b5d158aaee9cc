//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Writes and checks what a compilation has produced.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_LIB_FRONTEND_OUTPUT_H
#define LLVM_CLANG_LIB_FRONTEND_OUTPUT_H

#include "clang/Basic/LLVM.h"
#include "llvm/ADT/StringRef.h"
#include <string>
#include <system_error>

namespace clang {
class DiagnosticsEngine;
} // namespace clang

namespace clang::hlsl {

/// Puts a whole new file at \p Path, or leaves nothing of it.
std::error_code writeAndRename(StringRef Path, StringRef Contents);

/// Writes all of \p Contents to \p Path or nothing. "-" is standard output.
bool writeFile(StringRef Path, StringRef Contents, DiagnosticsEngine &Diags);

/// Has the dxv at or in \p Path validate the container \p Binary.
bool runValidator(StringRef Path, StringRef Binary, DiagnosticsEngine &Diags);

} // namespace clang::hlsl

#endif // LLVM_CLANG_LIB_FRONTEND_OUTPUT_H
