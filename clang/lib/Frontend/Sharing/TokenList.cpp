//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Reads all the tokens of a translation unit, and describes them for hashing.
///
//===----------------------------------------------------------------------===//

#include "TokenList.h"
#include "clang/Lex/HLSLPreprocessor.h"
#include <numeric>

using namespace clang;
using namespace clang::hlsl;

/// A pragma yields no token, but may change what the tokens after it mean.
class TokenList::PragmaWatcher : public PPCallbacks {
public:
  explicit PragmaWatcher(TokenList &List) : List(&List) {}

  /// Null once the list is whole. The preprocessor keeps this for longer.
  TokenList *List;

private:
  void PragmaDirective(SourceLocation Loc, PragmaIntroducerKind Kind) override {
    if (!List)
      return;
    const SourceManager &SM = List->PP.getSourceManager();
    auto [File, Offset] = SM.getDecomposedExpansionLoc(Loc);
    StringRef Line = SM.getBufferData(File).substr(Offset).take_until(
        [](char C) { return C == '\n' || C == '\r'; });
    // Else the line may not be all of it.
    List->IsFullyDescribed &=
        Kind == PIK_HashPragma && !Line.contains('\\') && !Line.contains("/*");
    List->Text.append(Line).push_back('\n');
    List->AfterPragmas.push_back(List->Tokens.size());
    LastPragma = {Loc, Loc.getLocWithOffset(Line.size())};
  }

  /// The line says nothing of what a macro in it stands for.
  void MacroExpands(const Token &Name, const MacroDefinition &, SourceRange,
                    const MacroArgs *) override {
    SourceLocation Loc = Name.getLocation();
    if (List && LastPragma.getBegin() < Loc && Loc < LastPragma.getEnd())
      List->IsFullyDescribed = false;
  }

  SourceRange LastPragma;
};

static void appendNumber(uint32_t Number, std::string &Out) {
  Out.append(reinterpret_cast<const char *>(&Number), sizeof(Number));
}

void TokenList::append(const Token &Tok, std::string &Out) {
  if (Tok.isAnnotation() ||
      Tok.isOneOf(tok::kw___builtin_LINE, tok::kw___builtin_COLUMN,
                  tok::kw___builtin_FILE, tok::kw___builtin_FILE_NAME,
                  tok::kw___builtin_source_location, tok::unknown))
    IsFullyDescribed = false;
  else if (const IdentifierInfo *Name = Tok.getIdentifierInfo())
    Out += Name->getName();
  else if (Tok.isLiteral() && Tok.getLiteralData())
    Out.append(Tok.getLiteralData(), Tok.getLength());
  else if (Tok.isLiteral())
    Out += PP.getSpelling(Tok);
  else if (const char *Spelling = tok::getPunctuatorSpelling(Tok.getKind()))
    Out += Spelling;
  Out.push_back('\0');
}

TokenList::TokenList(Preprocessor &PP) : PP(PP) {
  auto *Watcher = new PragmaWatcher(*this);
  PP.addPPCallbacks(std::unique_ptr<PPCallbacks>(Watcher));
  Token Tok;
  do {
    PP.Lex(Tok);
    Tokens.push_back(Tok);
    append(Tok, Text);
    Starts.push_back(Text.size());
  } while (Tok.isNot(tok::eof));
  Watcher->List = nullptr;
}

void TokenList::describeLocations(TokenRange Range, std::string &Out) const {
  const char *File = nullptr;
  for (unsigned I = Range.Begin; I != Range.End; ++I) {
    PresumedLoc Where =
        PP.getSourceManager().getPresumedLoc(Tokens[I].getLocation());
    if (Where.isInvalid())
      continue;
    if (std::exchange(File, Where.getFilename()) != Where.getFilename())
      Out.append(File).push_back('\0');
    appendNumber(Where.getLine(), Out);
    appendNumber(Where.getColumn(), Out);
  }
}

std::string TokenList::describeMacro(StringRef Name) {
  IdentifierInfo *Identifier = PP.getIdentifierInfo(Name);
  const MacroInfo *Macro = PP.getMacroInfo(Identifier);
  if (!Macro)
    return "";
  std::string Out = "=";
  for (const Token &Tok :
       expandMacro(PP, Identifier, Macro->getDefinitionLoc()))
    append(Tok, Out);
  return Out;
}

bool TokenList::hasPragma(TokenRange Range) const {
  const unsigned *First = llvm::lower_bound(AfterPragmas, Range.Begin);
  return First != AfterPragmas.end() && *First < Range.End;
}

std::optional<TokenPosition> TokenList::find(SourceLocation Loc) {
  auto GetStart = [&](unsigned Index) {
    return Tokens[Index].getLocation().getRawEncoding();
  };
  if (ByLocation.empty()) {
    ByLocation.resize(Tokens.size());
    std::iota(ByLocation.begin(), ByLocation.end(), 0);
    llvm::sort(ByLocation, [&](unsigned A, unsigned B) {
      return GetStart(A) < GetStart(B);
    });
  }
  auto After = llvm::partition_point(ByLocation, [&](unsigned Index) {
    return GetStart(Index) <= Loc.getRawEncoding();
  });
  if (After == ByLocation.begin() || Tokens[After[-1]].isAnnotation())
    return std::nullopt;
  TokenPosition Found = {After[-1], Loc.getRawEncoding() - GetStart(After[-1])};
  return Found.Offset <= Tokens[Found.Index].getLength() ? std::optional(Found)
                                                         : std::nullopt;
}
