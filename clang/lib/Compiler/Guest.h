//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Runs a request without touching the process.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_LIB_COMPILER_GUEST_H
#define LLVM_CLANG_LIB_COMPILER_GUEST_H

#include "clang-hlsl/Compiler.h"

namespace clang::hlsl {

using FileReader = decltype(clang_hlsl::Request::ReadFile);

/// Does what clang_hlsl::compile does, on this thread, whose stack must be
/// large. \p ReadFile stands in for that of \p Job.
clang_hlsl::Result runRequest(const clang_hlsl::Request &Job,
                              const FileReader &ReadFile);

} // namespace clang::hlsl

#endif // LLVM_CLANG_LIB_COMPILER_GUEST_H
