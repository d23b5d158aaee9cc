//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Stops the parser before deep nesting exhausts its time or its stack.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_LIB_FRONTEND_NESTINGLIMITS_H
#define LLVM_CLANG_LIB_FRONTEND_NESTINGLIMITS_H

namespace clang {
class Sema;
} // namespace clang

namespace clang::hlsl {

/// Watches the tokens that the parser takes. Past a limit there is a fatal
/// error, and the file ends there.
void limitNesting(Sema &S);

} // namespace clang::hlsl

#endif // LLVM_CLANG_LIB_FRONTEND_NESTINGLIMITS_H
