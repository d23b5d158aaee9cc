//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Turns Clang's spelling of types into HLSL's. It works on text, because
/// Clang's type printer cannot be reached for the types inside another.
///
//===----------------------------------------------------------------------===//

#include "Library.h"
#include "clang/AST/ASTDiagnostic.h"
#include "clang/Basic/CharInfo.h"
#include "clang/Sema/HLSLTypeSpelling.h"

using namespace clang;
using namespace clang::hlsl;

static StringRef peekWord(StringRef Text) {
  return Text.take_while([](char C) { return isAsciiIdentifierContinue(C); });
}

/// Takes the word that \p Text starts with, or both words of `unsigned int`,
/// and returns what HLSL calls that.
static StringRef takeWord(const ASTContext &AST, StringRef &Text) {
  bool IsNative = AST.getLangOpts().NativeHalfType;
  const std::pair<StringRef, StringRef> Names[] = {
      {"unsigned long long", "unsigned long long"},
      {"long long", "long long"},
      {"long double", "long double"},
      {"unsigned long", "uint64_t"},
      {"long", "int64_t"},
      {"unsigned int", "uint"},
      {"unsigned short", IsNative ? "uint16_t" : "min16uint"},
      {"short", IsNative ? "int16_t" : "min16int"},
      {"_Float16", "min16float"}};
  for (auto [Theirs, Ours] : Names)
    if (StringRef Rest = Text;
        Rest.consume_front(Theirs) && peekWord(Rest).empty()) {
      Text = Rest;
      return Ours;
    }
  StringRef Word = peekWord(Text);
  Text = Text.drop_front(Word.size());
  return Word;
}

/// The place of the `>` for the `<` that \p Text starts with.
static size_t findClosingAngle(StringRef Text) {
  unsigned Depth = 0;
  for (auto [Index, C] : llvm::enumerate(Text))
    if (C == '<')
      ++Depth;
    else if (C == '>' && --Depth == 0)
      return Index;
  return StringRef::npos;
}

/// Takes the `<float, 3>` after `vector` or `matrix`, if a short name says the
/// same. Clang puts the rest of a declarator inside: `vector<float &, 3>`.
static std::optional<std::string>
takeShape(const ASTContext &AST, StringRef &Text, unsigned Dimensions) {
  size_t End = Text.starts_with("<") ? findClosingAngle(Text) : StringRef::npos;
  if (End == StringRef::npos)
    return std::nullopt;
  StringRef Inside = Text.slice(1, End);
  SmallVector<StringRef, 2> Sizes(Dimensions);
  for (StringRef &Size : llvm::reverse(Sizes))
    std::tie(Inside, Size) = Inside.rsplit(", ");
  if (llvm::any_of(Sizes, [](StringRef Size) { return Size.size() != 1; }))
    return std::nullopt;
  std::string Name = takeWord(AST, Inside).str() + llvm::join(Sizes, "x");
  if (library::parseNumericType(AST, Name).isNull() || !isDigit(Name.back()))
    return std::nullopt;
  Text = Text.drop_front(End + 1);
  return Name + respellTypes(AST, Inside);
}

std::string hlsl::respellTypes(const ASTContext &AST, StringRef Text) {
  std::string Result;
  while (!Text.empty()) {
    bool IsQualified = StringRef(Result).ends_with("::");
    StringRef Word = takeWord(AST, Text);
    if (Word.empty()) {
      Result += Text.front();
      Text = Text.drop_front();
      continue;
    }
    if (!IsQualified && Word == "hlsl" && Text.consume_front("::"))
      continue;
    std::optional<std::string> Short;
    if (!IsQualified && (Word == "vector" || Word == "matrix"))
      Short = takeShape(AST, Text, Word == "vector" ? 1 : 2);
    else if (Text.starts_with("<>") && library::findObjectRow(Word))
      Text = Text.drop_front(2);
    Result += Short ? StringRef(*Short) : Word;
  }
  return Result;
}

std::string hlsl::spellDeclarator(const ASTContext &AST, QualType T,
                                  StringRef Name) {
  PrintingPolicy Policy = AST.getPrintingPolicy();
  Policy.AnonymousTagLocations = false;
  std::string Text;
  llvm::raw_string_ostream OS(Text);
  T.print(OS, Policy, Name);
  return respellTypes(AST, Text);
}

/// Drops what Clang adds after a quoted type, where that now says nothing.
static StringRef dropIdleExplanation(StringRef Text) {
  auto [Written, Rest] = Text.split(" (aka ");
  if (Rest.consume_back(")") && Rest == Written)
    return Written;
  return Text.split(" (vector of ").first;
}

static void formatArgument(DiagnosticsEngine::ArgumentKind Kind, intptr_t Value,
                           StringRef Modifier, StringRef Argument,
                           ArrayRef<DiagnosticsEngine::ArgumentValue> Earlier,
                           SmallVectorImpl<char> &Output, void *AST,
                           ArrayRef<intptr_t> Types) {
  SmallString<128> Text;
  FormatASTNodeDiagnosticArgument(Kind, Value, Modifier, Argument, Earlier,
                                  Text, AST, Types);
  // A bare name is as the shader wrote it.
  if (Kind == DiagnosticsEngine::ak_qualtype ||
      Kind == DiagnosticsEngine::ak_qualtype_pair || Text.str().contains('<') ||
      Text.str().contains("operator "))
    Text = dropIdleExplanation(
        respellTypes(*static_cast<ASTContext *>(AST), Text));
  llvm::append_range(Output, Text);
}

void hlsl::respellTypesInDiagnostics(ASTContext &AST) {
  AST.getDiagnostics().SetArgToStringFn(formatArgument, &AST);
}
