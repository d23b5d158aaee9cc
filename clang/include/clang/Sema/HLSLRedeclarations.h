//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Checks that the declarations of a function agree on its parameters.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_SEMA_HLSLREDECLARATIONS_H
#define LLVM_CLANG_SEMA_HLSLREDECLARATIONS_H

namespace clang {
class FunctionDecl;
class Sema;
} // namespace clang

namespace clang::hlsl {

/// Returns false after an error if a parameter is `out` or `inout` in only one
/// of the two.
bool checkSameModifiers(Sema &S, const FunctionDecl &New,
                        const FunctionDecl &Old);

} // namespace clang::hlsl

#endif // LLVM_CLANG_SEMA_HLSLREDECLARATIONS_H
