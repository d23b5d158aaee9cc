//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The conditions that a program which parses HLSL runs under.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_PROCESS_HLSLPROCESS_H
#define LLVM_CLANG_PROCESS_HLSLPROCESS_H

#include "llvm/ADT/STLFunctionalExtras.h"

namespace clang::hlsl {

/// The exit code after a fault of the compiler itself.
inline constexpr int InternalErrorExitCode = 70;

/// Clang recurses once for each term of a sum. Pages that are never touched
/// cost nothing.
inline constexpr size_t StackSize = size_t(512) << 20;

/// From here on, a fault ends only the CrashRecoveryContext that it happens in.
void recoverFromFaults();

/// Runs \p Main on a very large stack and exits with what it returns, without
/// destroying anything. An exhausted stack, a lack of memory and a crash each
/// end in a message and an exit code, never in a signal.
[[noreturn]] void runGuarded(llvm::function_ref<int()> Main);

} // namespace clang::hlsl

#endif // LLVM_CLANG_PROCESS_HLSLPROCESS_H
