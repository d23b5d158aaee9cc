//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Stops the parser before a source exhausts its time or its stack.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_LIB_FRONTEND_LIMITS_H
#define LLVM_CLANG_LIB_FRONTEND_LIMITS_H

namespace clang {
class Sema;
} // namespace clang

namespace clang::hlsl {

/// Makes it a fatal error for the source to nest or to instantiate templates
/// beyond the limits in docs/limits.md.
void limitParsing(Sema &S);

} // namespace clang::hlsl

#endif // LLVM_CLANG_LIB_FRONTEND_LIMITS_H
