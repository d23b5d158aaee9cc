//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The outputs and warnings of a compilation, in a form that another with the
/// same tokens can take over.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_LIB_FRONTEND_SHARING_SAVEDRESULT_H
#define LLVM_CLANG_LIB_FRONTEND_SHARING_SAVEDRESULT_H

#include "TokenList.h"
#include "clang/Frontend/CompilerInstance.h"

namespace clang::hlsl {

/// Returns the outputs of \p CI and \p Diagnostics as bytes. A location is
/// saved as a position among the tokens of \p Ranges, so it fails if one lies
/// elsewhere.
std::optional<std::string> saveResult(CompilerInstance &CI,
                                      ArrayRef<StoredDiagnostic> Diagnostics,
                                      TokenList &Tokens,
                                      ArrayRef<TokenRange> Ranges);

/// Gives \p CI those outputs under its own names, and reports those diagnostics
/// at its own tokens.
void restoreResult(StringRef Saved, CompilerInstance &CI,
                   const TokenList &Tokens, ArrayRef<TokenRange> Ranges);

} // namespace clang::hlsl

#endif // LLVM_CLANG_LIB_FRONTEND_SHARING_SAVEDRESULT_H
