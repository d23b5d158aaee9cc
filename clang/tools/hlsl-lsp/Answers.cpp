//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Chooses the answer to a query, and gives those about the completion point.
///
//===----------------------------------------------------------------------===//

#include "Answers.h"
#include "clang/Lex/Preprocessor.h"
#include "clang/Sema/HLSLCompletion.h"
#include "llvm/ADT/StringExtras.h"

using namespace clang;
using namespace clang::hlsl;
using namespace clang::hlsl::lsp;
using llvm::lsp::CompletionItemKind;

static CompletionItemKind getItemKind(Completion::KindType Kind) {
  switch (Kind) {
  case Completion::Keyword:
    return CompletionItemKind::Keyword;
  case Completion::Type:
    return CompletionItemKind::Struct;
  case Completion::Function:
    return CompletionItemKind::Function;
  case Completion::Method:
    return CompletionItemKind::Method;
  case Completion::Variable:
    return CompletionItemKind::Variable;
  case Completion::Field:
    return CompletionItemKind::Field;
  case Completion::Constant:
  case Completion::Macro:
    return CompletionItemKind::Constant;
  case Completion::Namespace:
    return CompletionItemKind::Module;
  case Completion::Annotation:
    return CompletionItemKind::Property;
  case Completion::File:
    return CompletionItemKind::File;
  case Completion::Folder:
    return CompletionItemKind::Folder;
  }
  llvm_unreachable("unknown kind");
}

/// Whether the letters of \p Typed come in \p Name in that order. The editor
/// narrows that down by rules of its own.
static bool mayMatch(StringRef Typed, StringRef Name) {
  for (char Letter : Name)
    if (!Typed.empty() && llvm::toLower(Letter) == llvm::toLower(Typed.front()))
      Typed = Typed.drop_front();
  return Typed.empty();
}

/// As text, because a json::Object takes 4 KiB and there are hundreds of items.
static json::Value answerCompletion(Unit &U) {
  StringRef Typed = U.CI.getPreprocessor().getCodeCompletionFilter();
  ArrayRef<Completion> All = Completer::get(U.CI.getSema()).Completions;
  std::string Text;
  llvm::raw_string_ostream OS(Text);
  json::OStream List(OS);
  auto Write = [&](const Completion &Item) {
    List.attribute("label", toUTF8(Item.Name));
    List.attribute("kind", int(getItemKind(Item.Kind)));
    // All have four digits.
    List.attribute("sortText", toUTF8(Twine(1000 + Item.Priority) + Item.Name));
    if (!Item.Detail.empty())
      List.attribute("detail", toUTF8(Item.Detail));
    if (!Item.Documentation.empty())
      List.attributeObject("documentation", [&] {
        List.attribute("kind", "markdown");
        List.attribute("value", toUTF8(Item.Documentation));
      });
  };
  List.object([&] {
    // Each letter of a swizzle brings new ones.
    List.attribute("isIncomplete",
                   !All.empty() && All.front().Kind == Completion::Field);
    List.attributeArray("items", [&] {
      for (const Completion &Item : All)
        if (mayMatch(Typed, Item.Name))
          List.object([&] { Write(Item); });
    });
  });
  return Text;
}

static json::Value answerSignatureHelp(Unit &U) {
  const Completer &Found = Completer::get(U.CI.getSema());
  if (Found.Signatures.empty())
    return nullptr;
  json::Array Signatures;
  std::optional<size_t> Active;
  for (const Signature &Each : Found.Signatures) {
    if (!Active && Found.CurrentArgument < Each.Parameters.size())
      Active = Signatures.size();
    json::Array Parameters;
    for (const std::string &Parameter : Each.Parameters)
      Parameters.push_back(json::Object{{"label", toUTF8(Parameter)}});
    json::Object Item{{"label", toUTF8(Each.str())},
                      {"parameters", std::move(Parameters)}};
    if (!Each.Documentation.empty())
      Item["documentation"] = json::Object{
          {"kind", "markdown"}, {"value", toUTF8(Each.Documentation)}};
    Signatures.push_back(std::move(Item));
  }
  return json::Object{{"signatures", std::move(Signatures)},
                      {"activeSignature", Active.value_or(0)},
                      {"activeParameter", Found.CurrentArgument}};
}

json::Array lsp::listFiles(Unit &U) {
  SourceManager &SM = U.getSources();
  json::Array Files;
  for (const auto &[File, Contents] :
       llvm::make_range(SM.fileinfo_begin(), SM.fileinfo_end()))
    // Each draft has an entry, whether it is included or not.
    if (FileID Read = SM.translateFile(File); Read.isValid())
      Files.push_back(toUTF8(U.getPath(SM.getLocForStartOfFile(Read))));
  return Files;
}

json::Value lsp::answer(Unit &U) {
  if (U.File.isInvalid())
    return nullptr;
  switch (U.Question.Kind) {
  case Query::Diagnostics:
  case Query::Compilation:
    return answerDiagnostics(U);
  case Query::Completion:
    return answerCompletion(U);
  case Query::SignatureHelp:
    return answerSignatureHelp(U);
  case Query::Hover:
    return answerHover(U);
  case Query::Placement:
    return answerPlacement(U);
  case Query::Definition:
    return answerDefinition(U);
  case Query::Highlights:
    return answerHighlights(U);
  case Query::Symbol:
    return answerSymbol(U);
  case Query::References:
    return answerReferences(U);
  case Query::Bindings:
    return answerBindings(U);
  case Query::Outline:
    return answerOutline(U);
  case Query::Colors:
    return answerColors(U);
  }
  llvm_unreachable("unknown query");
}
