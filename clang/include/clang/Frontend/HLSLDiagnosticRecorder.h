//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Keeps diagnostics in a result, instead of printing them.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_FRONTEND_HLSLDIAGNOSTICRECORDER_H
#define LLVM_CLANG_FRONTEND_HLSLDIAGNOSTICRECORDER_H

#include "clang-hlsl/Compiler.h"
#include "clang/Frontend/TextDiagnosticPrinter.h"

namespace clang::hlsl {

/// Adds each to the log and the diagnostics of \p Result.
std::unique_ptr<DiagnosticConsumer> createRecorder(clang_hlsl::Result &Result,
                                                   DiagnosticOptions &Opts);

} // namespace clang::hlsl

#endif // LLVM_CLANG_FRONTEND_HLSLDIAGNOSTICRECORDER_H
