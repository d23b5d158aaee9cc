//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Parses constant buffers, and skips the syntax of the old effect framework,
/// which means nothing to a compiler.
///
//===----------------------------------------------------------------------===//

#include "clang/Basic/DiagnosticParse.h"
#include "clang/Basic/HLSLCompilation.h"
#include "clang/Basic/HLSLDiagnostics/Declarations.h"
#include "clang/Parse/HLSLSyntax.h"
#include "clang/Parse/Parser.h"
#include "clang/Parse/RAIIObjectsForParser.h"
#include "clang/Sema/HLSLCompatibility.h"
#include "clang/Sema/HLSLDeclarations.h"
#include "clang/Sema/HLSLDeprecations.h"
#include "llvm/ADT/StringSwitch.h"

using namespace clang;
using namespace clang::hlsl;

Decl *hlsl::parseBuffer(Parser &P, SourceLocation &End,
                        ParsedAttributes &Attrs) {
  Sema &S = P.Actions;
  bool IsCBuffer = P.Tok.is(tok::kw_cbuffer);
  SourceLocation KeywordLoc = P.ConsumeToken();
  if (!S.CurContext->getRedeclContext()->isFileContext() ||
      P.expectIdentifier()) {
    if (P.Tok.is(tok::identifier))
      report(S, KeywordLoc, err_buffer_scope);
    P.SkipMalformedDecl();
    return nullptr;
  }
  IdentifierInfo *Name = P.Tok.getIdentifierInfo();
  SourceLocation NameLoc = P.ConsumeToken();
  while (P.Tok.isOneOf(tok::colon, tok::l_square)) {
    parseAnnotations(P, Attrs, /*InClass=*/false);
    parseAttributes(P, Attrs);
  }
  skipEffectAnnotation(P);

  BalancedDelimiterTracker Braces(P, tok::l_brace);
  if (Braces.expectAndConsume())
    return nullptr;
  Parser::ParseScope BufferScope(&P, Scope::DeclScope);
  auto *Buffer =
      HLSLBufferDecl::Create(S.Context, S.CurContext, IsCBuffer, KeywordLoc,
                             Name, NameLoc, Braces.getOpenLocation());
  // Its name is for the host alone, and hides no type or variable.
  Buffer->IdentifierNamespace = 0;
  S.CurContext->addHiddenDecl(Buffer);
  S.PushDeclContext(P.getCurScope(), Buffer);
  S.ProcessDeclAttributeList(P.getCurScope(), Buffer, Attrs);
  checkRegisters(S, Buffer);

  while (!P.Tok.isOneOf(tok::r_brace, tok::eof)) {
    ParsedAttributes DeclAttrs(P.AttrFactory), SpecifierAttrs(P.AttrFactory);
    P.MaybeParseCXX11Attributes(DeclAttrs);
    P.ParseExternalDeclaration(DeclAttrs, SpecifierAttrs);
  }
  Braces.consumeClose();
  End = Braces.getCloseLocation();
  BufferScope.Exit();
  Buffer->setRBraceLoc(End);
  S.PopDeclContext();
  warnOfDeprecations(S, *Buffer);
  exposeBufferMembers(S, *Buffer);
  return Buffer;
}

void hlsl::skipSharedBeforeBuffer(Parser &P) {
  if (P.Tok.is(tok::identifier) && P.Tok.getIdentifierInfo()->isStr("shared") &&
      P.NextToken().isOneOf(tok::kw_cbuffer, tok::kw_tbuffer))
    P.ConsumeToken();
}

namespace {
enum EffectSyntax : uint8_t { Annotation, StateBlock, Technique, Object };
} // namespace

static void diagnoseEffect(Parser &P, EffectSyntax What) {
  report(P.Actions, P.Tok.getLocation(),
         getOptions(P).Strict ? err_effect_syntax : warn_effect_syntax)
      << What;
}

static bool isAtFileScope(Parser &P) {
  return P.Actions.CurContext->getRedeclContext()->isFileContext() &&
         !P.getCurScope()->isFunctionPrototypeScope() &&
         !P.getCurScope()->getTemplateParamParent();
}

static void skipBraces(Parser &P) {
  if (P.SkipUntil(tok::l_brace))
    P.SkipUntil(tok::r_brace);
}

bool hlsl::trySkipEffect(Parser &P) {
  if (P.Tok.isNot(tok::identifier))
    return false;
  IdentifierInfo &Name = *P.Tok.getIdentifierInfo();
  std::optional<EffectSyntax> Kind =
      llvm::StringSwitch<std::optional<EffectSyntax>>(Name.getName())
          .Cases({"technique", "Technique", "technique10", "technique11"},
                 Technique)
          .Cases({"BlendState", "DepthStencilState", "RasterizerState",
                  "DepthStencilView", "RenderTargetView", "stateblock",
                  "stateblock_state", "texture", "Texture"},
                 Object)
          .Cases({"VertexShader", "PixelShader", "GeometryShader", "HullShader",
                  "DomainShader", "ComputeShader", "vertexshader",
                  "pixelshader", "vertexfragment", "pixelfragment"},
                 Object)
          .Default(std::nullopt);
  if (!Kind || !P.NextToken().isOneOf(tok::identifier, tok::l_brace) ||
      P.Actions.getTypeName(Name, P.Tok.getLocation(), P.getCurScope()))
    return false;

  diagnoseEffect(P, *Kind);
  if (*Kind == Technique) {
    skipBraces(P);
    return true;
  }
  while (P.SkipUntil(tok::semi, tok::less, Parser::StopBeforeMatch) &&
         !P.TryConsumeToken(tok::semi))
    P.SkipUntil(tok::greater);
  return true;
}

void hlsl::skipEffectAnnotation(Parser &P) {
  if (P.Tok.isNot(tok::less) || !isAtFileScope(P))
    return;
  diagnoseEffect(P, Annotation);
  if (!P.SkipUntil(tok::greater))
    P.Diag(P.Tok, diag::err_expected) << tok::greater;
}

void hlsl::skipEffectAnnotationAfterName(Parser &P) {
  // Clang would take the annotation for template arguments.
  if (P.Tok.isNot(tok::identifier) || !isAtFileScope(P) ||
      P.NextToken().isNot(tok::less))
    return;
  Token Name = P.Tok;
  if (isa_and_present<ClassTemplateDecl>(P.Actions.LookupSingleName(
          P.getCurScope(), Name.getIdentifierInfo(), Name.getLocation(),
          Sema::LookupOrdinaryName)))
    return;
  P.ConsumeToken();
  skipEffectAnnotation(P);
  P.UnconsumeToken(Name);
}

void hlsl::skipEffectState(Parser &P, const Declarator &D) {
  if (D.getContext() != DeclaratorContext::File)
    return;
  skipEffectAnnotation(P);
  bool IsSamplerState =
      P.Tok.is(tok::equal) && P.NextToken().is(tok::identifier) &&
      P.NextToken().getIdentifierInfo()->isStr("sampler_state");
  bool IsBlock =
      P.Tok.is(tok::l_brace) && !D.isFunctionDeclarator() &&
      D.getDeclSpec().getStorageClassSpec() != DeclSpec::SCS_static &&
      !D.getDeclSpec().hasConstexprSpecifier();
  if (IsSamplerState || IsBlock) {
    diagnoseEffect(P, StateBlock);
    skipBraces(P);
  }
}
