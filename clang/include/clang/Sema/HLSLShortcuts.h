//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Quick tests that show one of Clang's costly checks to have nothing to find.
/// Most of a shader's source is never called, yet all of it is checked.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_SEMA_HLSLSHORTCUTS_H
#define LLVM_CLANG_SEMA_HLSLSHORTCUTS_H

namespace clang {
class Decl;
class FunctionDecl;
class Stmt;
} // namespace clang

namespace clang::hlsl {

/// Whether \p D is a function whose last statement is a `return`.
bool endsInReturn(const Decl *D);

/// False if no evaluation of \p S can overflow a signed integer.
bool mayOverflow(const Stmt *S);

/// False if \p FD is one of the library's, which have no builtin ID.
bool mayBeBuiltin(const FunctionDecl &FD);

} // namespace clang::hlsl

#endif // LLVM_CLANG_SEMA_HLSLSHORTCUTS_H
