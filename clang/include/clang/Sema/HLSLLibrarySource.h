//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Attaches the built-in library to Sema, and carries it through a precompiled
/// header.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_SEMA_HLSLLIBRARYSOURCE_H
#define LLVM_CLANG_SEMA_HLSLLIBRARYSOURCE_H

namespace clang {
class ASTContext;
class Sema;
} // namespace clang

namespace clang::hlsl {

/// Makes the library an external source of \p S. It goes on from where a
/// precompiled header left it, if there is one.
void attachLibrary(Sema &S);

/// Puts into the AST what attachLibrary needs to go on from it.
void saveForPrecompiledHeader(ASTContext &AST);

} // namespace clang::hlsl

#endif // LLVM_CLANG_SEMA_HLSLLIBRARYSOURCE_H
