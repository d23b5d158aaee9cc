//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Which operators  a shader may declare.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_SEMA_HLSLOPERATOROVERLOADS_H
#define LLVM_CLANG_SEMA_HLSLOPERATOROVERLOADS_H

namespace clang {
class FunctionDecl;
class Sema;
} // namespace clang

namespace clang::hlsl {

/// Returns false after an error.
bool checkOperatorDeclaration(Sema &S, const FunctionDecl *FD);

} // namespace clang::hlsl

#endif // LLVM_CLANG_SEMA_HLSLOPERATOROVERLOADS_H
