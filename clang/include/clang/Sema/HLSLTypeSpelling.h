//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Writes types as a shader would: `uint3`, not `vector<unsigned int, 3>`.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_SEMA_HLSLTYPESPELLING_H
#define LLVM_CLANG_SEMA_HLSLTYPESPELLING_H

#include "clang/AST/Type.h"
#include <string>

namespace clang::hlsl {

/// Rewrites the types in \p Text, which Clang has printed.
std::string respellTypes(const ASTContext &AST, StringRef Text);

/// \p T as the type of a declaration of \p Name, which may be empty.
std::string spellDeclarator(const ASTContext &AST, QualType T,
                            StringRef Name = "");

/// Makes the diagnostics about \p AST use HLSL's spelling.
void respellTypesInDiagnostics(ASTContext &AST);

} // namespace clang::hlsl

#endif // LLVM_CLANG_SEMA_HLSLTYPESPELLING_H
