//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// FXC's way of pasting tokens, and the limits on expansion.
///
//===----------------------------------------------------------------------===//

#include "clang/Basic/HLSLDiagnostics/Frontend.h"
#include "clang/Lex/HLSLPreprocessor.h"
#include "clang/Lex/MacroArgs.h"
#include "clang/Lex/Preprocessor.h"

using namespace clang;

static bool isPasted(const MacroInfo &Macro, const IdentifierInfo *Parameter) {
  ArrayRef<Token> Body = Macro.tokens();
  for (size_t I = 1; I + 1 < Body.size(); ++I)
    if (Body[I].is(tok::hashhash) &&
        (Body[I - 1].getIdentifierInfo() == Parameter ||
         Body[I + 1].getIdentifierInfo() == Parameter))
      return true;
  return false;
}

MacroArgs *hlsl::expandPastedArguments(Preprocessor &PP, const MacroInfo &Macro,
                                       MacroArgs *Args) {
  // Each argument ends in an end-of-file token.
  SmallVector<Token> Tokens;
  for (auto [Index, Parameter] : llvm::enumerate(Macro.params())) {
    const Token *Written = Args->getUnexpArgument(Index);
    if (isPasted(Macro, Parameter))
      llvm::append_range(Tokens, Args->getPreExpArgument(Index, PP));
    else
      Tokens.append(Written, Written + MacroArgs::getArgLength(Written) + 1);
  }
  bool IsVarargsElided = Args->isVarargsElidedUse();
  Args->destroy(PP);
  return MacroArgs::create(&Macro, Tokens, IsVarargsElided, PP);
}

namespace {
class ExpansionLimiter : public PPCallbacks {
public:
  explicit ExpansionLimiter(Preprocessor &PP) : PP(PP) {}

private:
  static constexpr unsigned MaxIncludes = 100'000;
  static constexpr unsigned MaxExpansions = 2'000'000;
  static constexpr unsigned MaxMebibytes = 256;

  void InclusionDirective(SourceLocation Loc, const Token &, StringRef, bool,
                          CharSourceRange, OptionalFileEntryRef, StringRef,
                          StringRef, const Module *, bool,
                          SrcMgr::CharacteristicKind) override {
    if (++Includes == MaxIncludes + 1)
      hlsl::report(PP.getDiagnostics(), Loc, hlsl::err_preprocessor_limit)
          << 0 << MaxIncludes;
    checkSize(Loc);
  }

  void MacroExpands(const Token &Name, const MacroDefinition &, SourceRange,
                    const MacroArgs *) override {
    checkSize(Name.getLocation());
    // The expansions under way run dry as their macros cease to be macros.
    if (IsTooLarge)
      Name.getIdentifierInfo()->setHasMacroDefinition(false);
  }

  void checkSize(SourceLocation Loc) {
    const SourceManager &SM = PP.getSourceManager();
    bool HasTooManyExpansions = SM.local_sloc_entry_size() > MaxExpansions;
    if (IsTooLarge || (!HasTooManyExpansions &&
                       SM.getNextLocalOffset() <= MaxMebibytes << 20))
      return;
    IsTooLarge = true;
    hlsl::report(PP.getDiagnostics(), SM.getExpansionLoc(Loc),
                 hlsl::err_preprocessor_limit)
        << (HasTooManyExpansions ? 1 : 2)
        << (HasTooManyExpansions ? MaxExpansions : MaxMebibytes);
  }

  Preprocessor &PP;
  unsigned Includes = 0;
  bool IsTooLarge = false;
};
} // namespace

void hlsl::limitExpansion(Preprocessor &PP) {
  PP.addPPCallbacks(std::make_unique<ExpansionLimiter>(PP));
}
