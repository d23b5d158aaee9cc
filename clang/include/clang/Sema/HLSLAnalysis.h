//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Warnings that need more than one statement to see.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_SEMA_HLSLANALYSIS_H
#define LLVM_CLANG_SEMA_HLSLANALYSIS_H

namespace clang {
class FunctionDecl;
class Sema;
} // namespace clang

namespace clang::hlsl {

/// Warns where \p FD reads a local variable or an `out` parameter that has no
/// value, and where it returns without setting such a parameter.
void diagnoseUnsetValues(Sema &S, const FunctionDecl &FD);

/// Warns of the calls, in the code that entry points and exports reach, whose
/// result would differ under DXC's rules for arguments.
void diagnoseCallQuirks(Sema &S);

} // namespace clang::hlsl

#endif // LLVM_CLANG_SEMA_HLSLANALYSIS_H
