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

#include "clang/Basic/HLSLCompilation.h"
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

static constexpr unsigned MaxIncludes = 100'000;
static constexpr unsigned MaxExpansions = 2'000'000;
static constexpr unsigned MaxArgumentTokens = 8'000'000;
static constexpr unsigned MaxMebibytes = 64;

namespace {
struct MacroArguments {
  /// The tokens that have gone into and come out of them.
  size_t Tokens = 0;
  /// What one expands to once a limit is passed.
  std::vector<Token> OnlyTheEnd;
};
} // namespace

static MacroArguments &getArguments(Preprocessor &PP) {
  return hlsl::getCompilation(PP).get<MacroArguments>();
}

/// Returns whether the preprocessor is to go on expanding.
static bool checkSize(Preprocessor &PP, SourceLocation Loc) {
  DiagnosticsEngine &Diags = PP.getDiagnostics();
  const SourceManager &SM = PP.getSourceManager();
  auto Fail = [&](const hlsl::DiagInfo &Info, unsigned Limit) {
    if (!Diags.hasFatalErrorOccurred())
      hlsl::report(Diags, SM.getExpansionLoc(Loc), Info) << Limit;
    return false;
  };
  if (SM.local_sloc_entry_size() > MaxExpansions)
    return Fail(hlsl::err_expansion_limit, MaxExpansions);
  if (getArguments(PP).Tokens > MaxArgumentTokens)
    return Fail(hlsl::err_argument_limit, MaxArgumentTokens);
  if (SM.getNextLocalOffset() > MaxMebibytes << 20)
    return Fail(hlsl::err_text_limit, MaxMebibytes);
  return true;
}

const std::vector<Token> &hlsl::expandArgumentWithinLimits(
    Preprocessor &PP, const Token *Written,
    llvm::function_ref<const std::vector<Token> &()> Expand) {
  unsigned Length = MacroArgs::getArgLength(Written);
  MacroArguments &Arguments = getArguments(PP);
  Arguments.Tokens += Length;
  if (checkSize(PP, Written->getLocation())) {
    const std::vector<Token> &Expanded = Expand();
    Arguments.Tokens += Expanded.size();
    if (checkSize(PP, Written->getLocation()))
      return Expanded;
  }
  return Arguments.OnlyTheEnd = {Written[Length]};
}

namespace {
class ExpansionLimiter : public PPCallbacks {
public:
  explicit ExpansionLimiter(Preprocessor &PP) : PP(PP) {}

private:
  void InclusionDirective(SourceLocation Loc, const Token &, StringRef, bool,
                          CharSourceRange, OptionalFileEntryRef, StringRef,
                          StringRef, const Module *, bool,
                          SrcMgr::CharacteristicKind) override {
    if (++Includes == MaxIncludes + 1)
      hlsl::report(PP.getDiagnostics(), Loc, hlsl::err_include_limit)
          << MaxIncludes;
    checkSize(PP, Loc);
  }

  void MacroExpands(const Token &Name, const MacroDefinition &, SourceRange,
                    const MacroArgs *) override {
    // The expansions under way run dry as their macros cease to be macros.
    if (!checkSize(PP, Name.getLocation()))
      Name.getIdentifierInfo()->setHasMacroDefinition(false);
  }

  Preprocessor &PP;
  unsigned Includes = 0;
};
} // namespace

void hlsl::limitExpansion(Preprocessor &PP) {
  getCompilation(PP).reset<MacroArguments>();
  PP.addPPCallbacks(std::make_unique<ExpansionLimiter>(PP));
}

SmallVector<Token> hlsl::expandMacro(Preprocessor &PP, IdentifierInfo *Name,
                                     SourceLocation Loc) {
  auto Input = std::make_unique<Token[]>(2);
  for (Token &T : MutableArrayRef(Input.get(), 2)) {
    T.startToken();
    T.setKind(tok::eof);
    T.setLocation(Loc);
  }
  Input[0].setKind(tok::identifier);
  Input[0].setIdentifierInfo(Name);
  PP.EnterTokenStream(std::move(Input), 2, /*DisableMacroExpansion=*/false,
                      /*IsReinject=*/false);
  SmallVector<Token> Tokens;
  do
    PP.Lex(Tokens.emplace_back());
  while (Tokens.back().isNot(tok::eof));
  Tokens.pop_back();
  return Tokens;
}
