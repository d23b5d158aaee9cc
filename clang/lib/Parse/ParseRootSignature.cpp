//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Prepares the text of root signatures for Clang's parser of them.
///
//===----------------------------------------------------------------------===//

#include "clang/AST/Attr.h"
#include "clang/Basic/HLSLCompilation.h"
#include "clang/Basic/HLSLDiagnostics/Declarations.h"
#include "clang/Lex/HLSLPreprocessor.h"
#include "clang/Lex/LexHLSLRootSignature.h"
#include "clang/Lex/Preprocessor.h"
#include "clang/Parse/HLSLSyntax.h"
#include "clang/Parse/ParseHLSLRootSignature.h"
#include "clang/Sema/Lookup.h"
#include "clang/Sema/Sema.h"
#include "clang/Sema/SemaHLSL.h"

using namespace clang;
using namespace clang::hlsl;

bool hlsl::checkRootSignatureTokens(Sema &S, const StringLiteral &Text) {
  for (RootSignatureLexer Words(Text.getBytes());;) {
    RootSignatureToken Word = Words.consumeToken();
    if (Word.TokKind == RootSignatureToken::end_of_stream)
      return true;
    if (Word.TokKind == RootSignatureToken::invalid) {
      StringRef Rest = Text.getBytes().substr(Word.LocOffset);
      report(S, S.getLocationOfStringLiteralByte(&Text, Word.LocOffset),
             err_root_signature_token)
          << Rest.take_until(
                 [](char C) { return StringRef(" ,()=|").contains(C); });
      return false;
    }
  }
}

/// For each descriptor and range in \p Text, whether it says `flags`.
static SmallVector<bool> findWrittenFlags(const StringLiteral &Text) {
  using Kind = RootSignatureToken::Kind;
  SmallVector<bool> HasFlags;
  bool IsInside = false;
  for (RootSignatureLexer Words(Text.getBytes());;) {
    Kind Word = Words.consumeToken().TokKind;
    if (Word == Kind::end_of_stream)
      return HasFlags;
    if (llvm::is_contained(
            {Kind::kw_CBV, Kind::kw_SRV, Kind::kw_UAV, Kind::kw_Sampler},
            Word)) {
      HasFlags.push_back(false);
      IsInside = true;
    } else if (Word == Kind::pu_r_paren) {
      IsInside = false;
    } else if (Word == Kind::kw_flags && IsInside) {
      HasFlags.back() = true;
    }
  }
}

void hlsl::clearUnwrittenFlags(Sema &S, IdentifierInfo *Name,
                               const StringLiteral &Text) {
  using namespace llvm::hlsl::rootsig;
  LookupResult Found(S, Name, SourceLocation(), Sema::LookupOrdinaryName);
  S.LookupQualifiedName(Found, S.CurContext);
  auto *Root = Found.getAsSingle<HLSLRootSignatureDecl>();
  // Version 1.0 has no flags to write.
  if (!Root || Root->getVersion() == llvm::dxbc::RootSignatureVersion::V1_0)
    return;
  SmallVector<bool> HasFlags = findWrittenFlags(Text);
  ArrayRef<bool> Rest = HasFlags;
  for (RootElement &Element :
       MutableArrayRef(Root->getElems(), Root->NumElems)) {
    if (auto *Descriptor = std::get_if<RootDescriptor>(&Element);
        Descriptor && !Rest.consume_front())
      Descriptor->Flags = {};
    if (auto *Range = std::get_if<DescriptorTableClause>(&Element);
        Range && !Rest.consume_front())
      Range->Flags = {};
  }
}

/// Makes one string literal of a root signature that is written without quotes.
static Token quote(Preprocessor &PP, ArrayRef<Token> Tokens,
                   SourceLocation Loc) {
  std::string Text;
  for (const Token &T : Tokens)
    Text += PP.getSpelling(T) + " ";
  Token Literal;
  Literal.startToken();
  Literal.setKind(tok::string_literal);
  PP.CreateString('"' + Lexer::Stringify(Text) + '"', Literal, Loc, Loc);
  return Literal;
}

void hlsl::parseRootSignatureMacro(Sema &S) {
  if (getOptions(S).RootSignatureMacro.empty())
    return;
  Preprocessor &PP = S.getPreprocessor();
  IdentifierInfo *Name = PP.getIdentifierInfo(getOptions(S).RootSignatureMacro);
  // Builds pass the flag to shaders that lack the macro too.
  const MacroInfo *Macro = PP.getMacroInfo(Name);
  if (!Macro)
    return;
  SourceLocation Loc = Macro->getDefinitionLoc();
  SmallVector<Token> Tokens = expandMacro(PP, Name, Loc);
  if (Tokens.empty() || llvm::any_of(Tokens, [](const Token &T) {
        return T.isNot(tok::string_literal);
      }))
    Tokens = {quote(PP, Tokens, Loc)};

  auto *Text = dyn_cast_if_present<StringLiteral>(
      S.ActOnUnevaluatedStringLiteral(Tokens).get());
  IdentifierInfo *Parsed =
      Text ? ParseHLSLRootSignature(S, S.getLangOpts().HLSLRootSigVer, Text)
           : nullptr;
  if (!Parsed)
    return;
  TranslationUnitDecl *Unit = S.Context.getTranslationUnitDecl();
  S.HLSL().SetRootSignatureOverride(Parsed);
  if (HLSLRootSignatureDecl *Root =
          S.HLSL().lookupRootSignatureOverrideDecl(Unit))
    Unit->addAttr(RootSignatureAttr::CreateImplicit(S.Context, Parsed, Root));
}
