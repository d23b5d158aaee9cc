//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// All the tokens of a translation unit, read before any is parsed.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_LIB_FRONTEND_SHARING_TOKENLIST_H
#define LLVM_CLANG_LIB_FRONTEND_SHARING_TOKENLIST_H

#include "clang/Lex/Preprocessor.h"

namespace clang::hlsl {

/// The tokens from Begin up to, but not including, End.
struct TokenRange {
  unsigned Begin = 0;
  unsigned End = 0;
};

/// A source location that means the same in any list of the same tokens.
struct TokenPosition {
  unsigned Index = 0;
  unsigned Offset = 0;
};

class TokenList {
public:
  /// Runs \p PP to the end of its input.
  explicit TokenList(Preprocessor &PP);

  /// The last is the end of the file.
  ArrayRef<Token> getTokens() const { return Tokens; }

  /// Text that is the same just where the tokens, and the pragmas among them,
  /// are.
  StringRef describe(TokenRange Range) const {
    return StringRef(Text).slice(Starts[Range.Begin], Starts[Range.End]);
  }

  /// Appends the file, line and column of each token to \p Out.
  void describeLocations(TokenRange Range, std::string &Out) const;

  /// Likewise for what the macro \p Name now expands to.
  std::string describeMacro(StringRef Name);

  /// Whether a pragma stands before a token of \p Range.
  bool hasPragma(TokenRange Range) const;

  /// Whether the descriptions hold all that the parser gets from the source.
  bool isFullyDescribed() const { return IsFullyDescribed; }

  /// Finds \p Loc, if it is in a token or just after one.
  std::optional<TokenPosition> find(SourceLocation Loc);

private:
  class PragmaWatcher;

  void append(const Token &Tok, std::string &Out);

  Preprocessor &PP;
  std::vector<Token> Tokens;
  std::string Text;
  /// Where the description of each token starts, and where the last ends.
  std::vector<unsigned> Starts = {0};
  /// The tokens that follow a pragma.
  SmallVector<unsigned> AfterPragmas;
  bool IsFullyDescribed = true;
  /// The tokens in the order of their locations; made when it is first needed.
  std::vector<unsigned> ByLocation;
};

} // namespace clang::hlsl

#endif // LLVM_CLANG_LIB_FRONTEND_SHARING_TOKENLIST_H
