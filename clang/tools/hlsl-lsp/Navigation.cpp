//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The answers that come from the names in a file: definitions, references, the
/// outline and the colours.
///
//===----------------------------------------------------------------------===//

#include "Answers.h"
#include "Occurrences.h"
#include "clang/AST/DeclTemplate.h"
#include "clang/Lex/Lexer.h"
#include "clang/Sema/HLSLCompletion.h"
#include "clang/Sema/HLSLTypeSpelling.h"
#include "clang/Sema/HLSLVariables.h"
#include "llvm/Support/Regex.h"

using namespace clang;
using namespace clang::hlsl;
using namespace clang::hlsl::lsp;
using llvm::lsp::SymbolKind;

static const Decl *getTemplated(const Decl *D) {
  const auto *Template = dyn_cast<TemplateDecl>(D);
  return Template && Template->getTemplatedDecl() ? Template->getTemplatedDecl()
                                                  : D;
}

static const Decl *findDefinition(const Decl *D) {
  D = getTemplated(D);
  if (const auto *Function = dyn_cast<FunctionDecl>(D)) {
    const FunctionDecl *Pattern = Function->getTemplateInstantiationPattern();
    return (Pattern ? Pattern : Function)->getDefinition();
  }
  if (const auto *Tag = dyn_cast<TagDecl>(D))
    return Tag->getDefinition();
  const auto *Variable = dyn_cast<VarDecl>(D);
  return Variable ? Variable->getDefinition() : nullptr;
}

json::Value lsp::answerDefinition(Unit &U) {
  SourceManager &SM = U.getSources();
  for (const auto &[Name, File] : U.Includes)
    if (SM.getFileOffset(Name.getBegin()) <= U.Question.Offset &&
        U.Question.Offset <= SM.getFileOffset(Name.getEnd()))
      return json::Array{json::Object{
          {"uri", U.getURI(getRealPath(File.getName()))}, {"range", Range()}}};

  json::Array Locations;
  if (std::optional<Occurrence> Named = findAtCursor(U)) {
    const Decl *Defined =
        Named->Declaration ? findDefinition(Named->Declaration) : nullptr;
    SourceLocation Loc =
        Defined ? Defined->getLocation() : getOrigin(U, *Named);
    if (json::Value Place = U.getLocation(SM.getFileLoc(Loc)); Place != nullptr)
      Locations.push_back(std::move(Place));
  }
  return Locations;
}

/// Each place once.
static std::vector<Occurrence> findByKey(Unit &U, StringRef Key,
                                         bool Everywhere) {
  std::vector<Occurrence> Found;
  for (const Occurrence &Named : findOccurrences(U, Everywhere))
    if (Named.Name == Key.split('@').first && getKey(U, Named) == Key &&
        (Found.empty() || Found.back().Loc != Named.Loc))
      Found.push_back(Named);
  return Found;
}

json::Value lsp::answerHighlights(Unit &U) {
  json::Array Highlights;
  if (std::optional<Occurrence> Named = findAtCursor(U);
      Named && !Named->Swizzle)
    for (const Occurrence &Same :
         findByKey(U, getKey(U, *Named), /*Everywhere=*/false))
      Highlights.push_back(json::Object{{"range", U.getRange(Same.Loc)}});
  return Highlights;
}

/// Whether a file spells the declaration of \p Named.
static bool isOwn(Unit &U, const Occurrence &Named) {
  return !U.getPath(U.getSources().getSpellingLoc(getOrigin(U, Named))).empty();
}

json::Value lsp::answerSymbol(Unit &U) {
  std::optional<Occurrence> Named = findAtCursor(U);
  if (!Named || Named->Swizzle)
    return nullptr;
  bool IsLocal =
      Named->Declaration && Named->Declaration->getParentFunctionOrMethod();
  return json::Object{{"key", getKey(U, *Named)},
                      {"name", toUTF8(Named->Name)},
                      {"range", U.getRange(Named->Loc)},
                      {"isLocal", IsLocal},
                      {"isOwn", isOwn(U, *Named)}};
}

/// The files that have \p Name in lines which `#if` leaves out.
static json::Array findInactive(Unit &U, StringRef Name) {
  json::Array Files;
  for (SourceRange Inactive : U.InactiveRanges) {
    StringRef Text =
        Lexer::getSourceText(CharSourceRange::getCharRange(Inactive),
                             U.getSources(), U.CI.getLangOpts());
    // The first line is the directive, which has been read.
    if (llvm::Regex(("\n(.*[^[:alnum:]_])?" + llvm::Regex::escape(Name) +
                     "[^[:alnum:]_]"))
            .match(Text))
      Files.push_back(toUTF8(U.getPath(Inactive.getBegin())));
  }
  return Files;
}

json::Value lsp::answerReferences(Unit &U) {
  json::Array Locations;
  for (const Occurrence &Named :
       findByKey(U, U.Question.Key, /*Everywhere=*/true)) {
    Locations.push_back(U.getLocation(Named.Loc));
    (*Locations.back().getAsObject())["isDeclaration"] = Named.IsDeclaration;
  }
  return json::Object{
      {"locations", std::move(Locations)},
      {"inactive", findInactive(U, StringRef(U.Question.Key).split('@').first)},
      {"files", listFiles(U)}};
}

json::Value lsp::answerBindings(Unit &U) {
  std::string Text = std::to_string(U.CI.getDiagnostics().getNumErrors());
  llvm::DenseMap<SourceLocation, unsigned> Numbers;
  for (const Occurrence &Named : findOccurrences(U, /*Everywhere=*/true)) {
    auto Numbered = Numbers.try_emplace(getOrigin(U, Named), Numbers.size());
    Text += " " + std::to_string(Numbered.first->second);
  }
  return Text;
}

static std::optional<SymbolKind> getSymbolKind(const Decl *D) {
  if (isa<NamespaceDecl>(D))
    return SymbolKind::Namespace;
  if (isa<RecordDecl, HLSLBufferDecl>(D))
    return SymbolKind::Struct;
  if (isa<EnumDecl>(D))
    return SymbolKind::Enum;
  if (isa<EnumConstantDecl>(D))
    return SymbolKind::EnumMember;
  if (isa<TypedefNameDecl>(D))
    return SymbolKind::Class;
  if (isa<FunctionDecl>(D))
    return isa<CXXMethodDecl>(D) ? SymbolKind::Method : SymbolKind::Function;
  if (isa<FieldDecl>(D))
    return SymbolKind::Field;
  if (isa<VarDecl>(D))
    return SymbolKind::Variable;
  return std::nullopt;
}

static void addSymbols(Unit &U, const DeclContext &Scope,
                       json::Array &Symbols) {
  for (const Decl *Written : Scope.decls()) {
    const Decl *D = getTemplated(Written);
    SourceLocation Loc = U.getSources().getFileLoc(D->getLocation());
    if (D->isImplicit() || !U.isInFile(Loc))
      continue;
    const auto *Inner =
        isa<FunctionDecl>(D) ? nullptr : dyn_cast<DeclContext>(D);
    std::optional<SymbolKind> Kind = getSymbolKind(D);
    if (!Kind || cast<NamedDecl>(D)->getDeclName().isEmpty()) {
      if (Inner)
        addSymbols(U, *Inner, Symbols);
      continue;
    }

    // The protocol wants the name within the whole.
    Range Name = U.getRange(Loc), Whole = Name;
    if (Written->getSourceRange().isValid())
      Whole = U.getRange(Written->getSourceRange());
    Whole = {std::min(Whole.start, Name.start), std::max(Whole.end, Name.end)};
    json::Array Children;
    if (Inner)
      addSymbols(U, *Inner, Children);
    std::string Detail;
    if (const auto *Function = dyn_cast<FunctionDecl>(D))
      Detail = describeFunction(*Function).front().str();
    else if (isa<VarDecl, FieldDecl>(D))
      Detail =
          spellDeclarator(U.getAST(), getApparentType(*cast<ValueDecl>(D)));
    Symbols.push_back(
        json::Object{{"name", toUTF8(cast<NamedDecl>(D)->getNameAsString())},
                     {"detail", toUTF8(Detail)},
                     {"kind", int(*Kind)},
                     {"range", Whole},
                     {"selectionRange", Name},
                     {"children", std::move(Children)}});
  }
}

json::Value lsp::answerOutline(Unit &U) {
  json::Array Symbols;
  addSymbols(U, *U.getAST().getTranslationUnitDecl(), Symbols);
  return Symbols;
}

static constexpr llvm::StringLiteral TokenTypes[] = {
    "namespace", "type",     "struct",     "enum",     "typeParameter",
    "parameter", "variable", "enumMember", "property", "function",
    "method",    "macro",    "comment"};

namespace {
enum TokenModifier : uint8_t {
  Declaration = 1,
  ReadOnly = 2,
  DefaultLibrary = 4
};
} // namespace

json::Value lsp::getColorLegend() {
  return json::Object{
      {"tokenTypes", json::Array(TokenTypes)},
      {"tokenModifiers", {"declaration", "readonly", "defaultLibrary"}}};
}

static StringRef getTokenType(const Occurrence &Named) {
  if (!Named.Declaration)
    return Named.Macro ? "macro" : "property";
  const Decl *D = getTemplated(Named.Declaration);
  if (isa<NamespaceBaseDecl>(D))
    return "namespace";
  if (isa<RecordDecl, HLSLBufferDecl>(D))
    return "struct";
  if (isa<EnumDecl>(D))
    return "enum";
  if (D->isTemplateParameter())
    return "typeParameter";
  if (isa<TypeDecl>(D))
    return "type";
  if (isa<ParmVarDecl>(D))
    return "parameter";
  if (isa<EnumConstantDecl>(D))
    return "enumMember";
  if (isa<FieldDecl, IndirectFieldDecl>(D))
    return "property";
  if (isa<FunctionDecl>(D))
    return isa<CXXMethodDecl>(D) ? "method" : "function";
  return "variable";
}

static unsigned getTokenModifiers(Unit &U, const Occurrence &Named) {
  const auto *Variable = dyn_cast_if_present<VarDecl>(Named.Declaration);
  SourceLocation Origin = U.getSources().getFileLoc(getOrigin(U, Named));
  return (Named.IsDeclaration ? Declaration : 0) |
         (Variable && Variable->getType().isConstQualified() ? ReadOnly : 0) |
         (Named.Declaration && U.getPath(Origin).empty() ? DefaultLibrary : 0);
}

json::Value lsp::answerColors(Unit &U) {
  struct Token {
    Position End;
    StringRef Type;
    unsigned Modifiers;
  };
  std::map<Position, Token> Tokens;
  for (const Occurrence &Named : findOccurrences(U)) {
    Range Where = U.getRange(Named.Loc);
    Tokens.insert(
        {Where.start,
         {Where.end, getTokenType(Named), getTokenModifiers(U, Named)}});
  }
  // The lines between `#if 0` and `#endif` look like a comment.
  SourceManager &SM = U.getSources();
  for (SourceRange Inactive : U.InactiveRanges)
    for (unsigned Line = SM.getSpellingLineNumber(Inactive.getBegin()) + 1;
         U.isInFile(Inactive.getBegin()) &&
         Line < SM.getSpellingLineNumber(Inactive.getEnd());
         ++Line)
      Tokens.insert({Position(Line - 1, 0),
                     {U.getPosition(SM.translateLineCol(U.File, Line, INT_MAX)),
                      "comment", 0}});

  json::Array Data;
  Position Last;
  for (const auto &[Start, Each] : Tokens) {
    if (Each.End.line != Start.line || Each.End == Start)
      continue;
    llvm::append_values(
        Data, Start.line - Last.line,
        Start.character - (Start.line == Last.line ? Last.character : 0),
        Each.End.character - Start.character,
        llvm::find(TokenTypes, Each.Type) - TokenTypes, Each.Modifiers);
    Last = Start;
  }
  return json::Object{{"data", std::move(Data)}};
}
