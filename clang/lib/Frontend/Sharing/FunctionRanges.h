//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Finds function definitions, and which of them the rest may need, from tokens
/// alone.
///
/// It errs on one side only. What does not plainly look like an ordinary
/// function is not listed, and a function counts as needed wherever its name
/// appears.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_LIB_FRONTEND_SHARING_FUNCTIONRANGES_H
#define LLVM_CLANG_LIB_FRONTEND_SHARING_FUNCTIONRANGES_H

#include "TokenList.h"

namespace clang::hlsl {

struct FunctionRange : TokenRange {
  const IdentifierInfo *Name = nullptr;
  bool IsNeeded = false;
};

/// The definitions of functions and methods, in order. Operators, conversions
/// and exports are not among them, since they may be used without a name.
std::vector<FunctionRange> findFunctions(ArrayRef<Token> Tokens,
                                         bool IsLibrary);

/// Marks as needed the functions that are named by \p Entry, by tokens outside
/// \p Functions, or by a function that is needed.
void markNamedFunctions(MutableArrayRef<FunctionRange> Functions,
                        ArrayRef<Token> Tokens, StringRef Entry,
                        Preprocessor &PP);

} // namespace clang::hlsl

#endif // LLVM_CLANG_LIB_FRONTEND_SHARING_FUNCTIONRANGES_H
