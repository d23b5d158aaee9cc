//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Stops the parser before deep nesting exhausts its time or its stack.
///
//===----------------------------------------------------------------------===//

#include "NestingLimits.h"
#include "clang/Basic/HLSLDiagnostics/Frontend.h"
#include "clang/Lex/Preprocessor.h"
#include "clang/Sema/Scope.h"
#include "clang/Sema/Sema.h"
#include "llvm/Support/ProgramStack.h"

using namespace clang;

namespace {
class NestingWatcher {
public:
  explicit NestingWatcher(Sema &S) : S(S) {}

  void operator()(const Token &Tok) {
    if (Tok.isOneOf(tok::l_paren, tok::l_brace, tok::l_square))
      ++Brackets;
    else if (Tok.isOneOf(tok::r_paren, tok::r_brace, tok::r_square) && Brackets)
      --Brackets;

    if (!IsCutOff)
      if (std::optional<Limit> Exceeded = findExceededLimit()) {
        hlsl::report(S.getDiagnostics(), Tok.getLocation(),
                     hlsl::err_nesting_limit)
            << static_cast<unsigned>(*Exceeded) << MaxBrackets;
        IsCutOff = true;
      }
    // The token is the one that the preprocessor is about to return.
    if (IsCutOff) {
      Token &Result = const_cast<Token &>(Tok);
      SourceLocation Loc = Result.getLocation();
      Result.startToken();
      Result.setKind(tok::eof);
      Result.setLocation(Loc);
    }
  }

private:
  /// In the order of err_nesting_limit.
  enum class Limit { Brackets, Scopes, Stack };

  static constexpr unsigned MaxBrackets = 1024;
  /// Each `if` of an `else if` chain opens two scopes.
  static constexpr unsigned MaxScopes = 2 * 4096;
  /// Catches what nests without brackets or scopes, such as `!!!x` and `A<A<`.
  static constexpr uintptr_t MaxStackBytes = 64 << 20;

  std::optional<Limit> findExceededLimit() const {
    if (Brackets > MaxBrackets)
      return Limit::Brackets;
    if (S.getCurScope() && S.getCurScope()->getDepth() > MaxScopes)
      return Limit::Scopes;
    if (llvm::getStackPointer() + MaxStackBytes < StackStart)
      return Limit::Stack;
    return std::nullopt;
  }

  Sema &S;
  uintptr_t StackStart = llvm::getStackPointer();
  unsigned Brackets = 0;
  bool IsCutOff = false;
};
} // namespace

void hlsl::limitNesting(Sema &S) {
  S.getPreprocessor().setTokenWatcher(NestingWatcher(S));
}
