//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The declaration syntax of HLSL that Clang's parser lacks.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_PARSE_HLSLSYNTAX_H
#define LLVM_CLANG_PARSE_HLSLSYNTAX_H

namespace clang {
class Sema;
} // namespace clang

namespace clang::hlsl {

/// Sets up HLSL's keywords, attributes and pragmas. Must run before the first
/// token is read.
void initializeSyntax(Sema &S);

} // namespace clang::hlsl

#endif // LLVM_CLANG_PARSE_HLSLSYNTAX_H
