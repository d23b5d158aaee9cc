//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Adapters for HLSL's declarations, attributes and statements.
///
//===----------------------------------------------------------------------===//

#include "Hook.h"
#include "clang/Parse/HLSLSyntax.h"
#include "clang/Parse/Parser.h"
#include "clang/Sema/HLSLAttributes.h"
#include "clang/Sema/HLSLClasses.h"
#include "clang/Sema/HLSLCompatibility.h"
#include "clang/Sema/HLSLDeclarations.h"
#include "clang/Sema/HLSLUnsupported.h"
#include "clang/Sema/SemaHLSL.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace clang;

HLSL_DEFINE_HOOK(ParseDeclarationSpecifiers, void, Parser &P, DeclSpec &DS,
                 Parser::ParsedTemplateInfo &Template, AccessSpecifier Access,
                 Parser::DeclSpecContext Context,
                 Parser::LateParsedAttrList *Late,
                 ImplicitTypenameContext Implicit) {
  auto Upstream = [&] {
    upstream::ParseDeclarationSpecifiers(P, DS, Template, Access, Context, Late,
                                         Implicit);
  };
  if (!P.getLangOpts().HLSL)
    return Upstream();
  using Where = Parser::DeclSpecContext;
  parseSpecifiers(P, DS,
                  Context == Where::DSC_template_type_arg ||
                      Context == Where::DSC_template_arg ||
                      Context == Where::DSC_alias_declaration,
                  Upstream);
  if (Context == Where::DSC_top_level &&
      Template.Kind == ParsedTemplateKind::NonTemplate)
    skipEffectAnnotationAfterName(P);
}

HLSL_DEFINE_HOOK(isCXXDeclarationSpecifier, Parser::TPResult, Parser &P,
                 ImplicitTypenameContext Implicit, Parser::TPResult BracedCast,
                 bool *Invalid) {
  if (P.getLangOpts().HLSL && P.Tok.is(tok::identifier))
    retagModifiers(P);
  return upstream::isCXXDeclarationSpecifier(P, Implicit, BracedCast, Invalid);
}

HLSL_DEFINE_HOOK(ParseStatementOrDeclarationAfterAttributes, StmtResult,
                 Parser &P, Parser::StmtVector &Stmts,
                 Parser::ParsedStmtContext Context, SourceLocation *Else,
                 ParsedAttributes &DeclAttrs, ParsedAttributes &SpecifierAttrs,
                 LabelDecl *Label) {
  if (P.getLangOpts().HLSL && P.Tok.is(tok::identifier)) {
    if (trySkipEffect(P))
      return P.Actions.ActOnNullStmt(P.PrevTokLocation);
    tryParseDiscard(P, SpecifierAttrs);
    retagModifiers(P);
  }
  llvm::SaveAndRestore Enclosing(P.Actions.CurScope);
  if (P.getLangOpts().HLSL && P.Tok.is(tok::kw_if))
    P.Actions.CurScope = getScopeForIf(P);
  StmtResult Result = upstream::ParseStatementOrDeclarationAfterAttributes(
      P, Stmts, Context, Else, DeclAttrs, SpecifierAttrs, Label);
  if (const auto *Loop = dyn_cast_if_present<ForStmt>(Result.get());
      Loop && P.getLangOpts().HLSL)
    keepLoopVariables(P.Actions, P.getCurScope(), *Loop);
  return Result;
}

HLSL_DEFINE_HOOK(ParseMicrosoftAttributes, void, Parser &P,
                 ParsedAttributes &Attrs) {
  if (!P.getLangOpts().HLSL)
    return upstream::ParseMicrosoftAttributes(P, Attrs);
  parseAttributes(P, Attrs);
}

HLSL_DEFINE_HOOK(ParseCXX11AttributeSpecifierInternal, void, Parser &P,
                 ParsedAttributes &Attrs, CachedTokens &OpenMPTokens,
                 SourceLocation *End) {
  if (!P.getLangOpts().HLSL || !tryParseDoubleBrackets(P, Attrs, End))
    upstream::ParseCXX11AttributeSpecifierInternal(P, Attrs, OpenMPTokens, End);
}

HLSL_DEFINE_HOOK(ParseHLSLAnnotations, void, Parser &P, ParsedAttributes &Attrs,
                 SourceLocation *End, bool CouldBeBitField) {
  parseAnnotations(P, Attrs, CouldBeBitField);
  if (End)
    *End = P.PrevTokLocation;
}

HLSL_DEFINE_HOOK(ParseTrailingRequiresClause, void, Parser &P, Declarator &D) {
  if (!restoreRangeColon(P))
    upstream::ParseTrailingRequiresClause(P, D);
}

HLSL_DEFINE_HOOK(ParseHLSLBuffer, Decl *, Parser &P, SourceLocation &End,
                 ParsedAttributes &Attrs) {
  return parseBuffer(P, End, Attrs);
}

HLSL_DEFINE_HOOK(ParseHLSLRootSignature, IdentifierInfo *, Sema &S,
                 llvm::dxbc::RootSignatureVersion Version,
                 StringLiteral *Text) {
  if (!checkRootSignatureTokens(S, *Text))
    return nullptr;
  IdentifierInfo *Name = upstream::ParseHLSLRootSignature(S, Version, Text);
  if (Name)
    clearUnwrittenFlags(S, Name, *Text);
  return Name;
}

HLSL_DEFINE_HOOK(ParseExternalDeclaration, Parser::DeclGroupPtrTy, Parser &P,
                 ParsedAttributes &DeclAttrs, ParsedAttributes &SpecifierAttrs,
                 ParsingDeclSpec *DS) {
  if (P.getLangOpts().HLSL && (trySkipEffect(P) || tryParseSubobjects(P)))
    return nullptr;
  if (P.getLangOpts().HLSL)
    skipSharedBeforeBuffer(P);
  // As a modifier, `export` may follow a prototype that lacks it.
  if (P.getLangOpts().HLSL && P.Tok.is(tok::kw_export) &&
      !P.NextToken().isOneOf(tok::l_brace, tok::l_square, tok::kw_namespace,
                             tok::kw_template))
    retagModifiers(P);
  hlsl::DeclarationScope Scope(P.Actions);
  Parser::DeclGroupPtrTy Declared =
      upstream::ParseExternalDeclaration(P, DeclAttrs, SpecifierAttrs, DS);
  Scope.finish(Declared.get());
  return Declared;
}

HLSL_DEFINE_HOOK(ParseDeclarationAfterDeclaratorAndAttributes, Decl *,
                 Parser &P, Declarator &D,
                 const Parser::ParsedTemplateInfo &Template,
                 Parser::ForRangeInit *Range) {
  if (P.getLangOpts().HLSL)
    skipEffectState(P, D);
  return upstream::ParseDeclarationAfterDeclaratorAndAttributes(P, D, Template,
                                                                Range);
}

HLSL_DEFINE_HOOK(ActOnHLSLVariable, void, SemaHLSL &S, VarDecl *VD) {
  actOnVariable(S.SemaRef, VD);
}

HLSL_DEFINE_HOOK(deduceAddressSpace, void, SemaHLSL &S, VarDecl *VD) {
  // Reached once the type of an `auto` variable is known.
  actOnVariable(S.SemaRef, VD);
}

HLSL_DEFINE_HOOK(ActOnUninitializedDecl, void, Sema &S, Decl *D) {
  const auto *VD = dyn_cast_if_present<VarDecl>(D);
  if (!S.getLangOpts().HLSL || !VD || !isInitializedElsewhere(VD))
    upstream::ActOnUninitializedDecl(S, D);
}

HLSL_DEFINE_HOOK(handleInitialization, bool, SemaHLSL &S, VarDecl *VD,
                 Expr *&Init) {

  allowInClassInitializer(VD);
  return true;
}

HLSL_DEFINE_HOOK(FinalizeDeclaration, void, Sema &S, Decl *D) {
  upstream::FinalizeDeclaration(S, D);
  if (auto *VD = dyn_cast_if_present<VarDecl>(D); VD && S.getLangOpts().HLSL)
    finishVariable(S, VD);
}

HLSL_DEFINE_HOOK(ActOnTopLevelFunction, void, SemaHLSL &, FunctionDecl *) {}

HLSL_DEFINE_HOOK(ActOnEndOfHLSLTranslationUnit, void, SemaHLSL &S,
                 TranslationUnitDecl *) {
  parseRootSignatureMacro(S.SemaRef);
}

HLSL_DEFINE_HOOK(ParseCXXNewExpression, ExprResult, Parser &P, bool IsGlobal,
                 SourceLocation Loc) {
  if (P.getLangOpts().HLSL)
    refuseCXXFeature(P.Actions, Loc, "'new' and 'delete'");
  return upstream::ParseCXXNewExpression(P, IsGlobal, Loc);
}

HLSL_DEFINE_HOOK(ParseCXXDeleteExpression, ExprResult, Parser &P, bool IsGlobal,
                 SourceLocation Loc) {
  if (P.getLangOpts().HLSL)
    refuseCXXFeature(P.Actions, Loc, "'new' and 'delete'");
  return upstream::ParseCXXDeleteExpression(P, IsGlobal, Loc);
}

HLSL_DEFINE_HOOK(BuildMemberPointerType, QualType, Sema &S, QualType T,
                 const CXXScopeSpec &Scope, CXXRecordDecl *Class,
                 SourceLocation Loc, DeclarationName Name) {
  if (!S.getLangOpts().HLSL)
    return upstream::BuildMemberPointerType(S, T, Scope, Class, Loc, Name);
  refuseCXXFeature(S, Loc, "pointers to members");
  return {};
}

HLSL_DEFINE_HOOK(CheckArgumentWithTypeTag, void, Sema &S,
                 const ArgumentWithTypeTagAttr *Tag,
                 ArrayRef<const Expr *> Args, SourceLocation Loc) {
  if (!S.getLangOpts().HLSL)
    upstream::CheckArgumentWithTypeTag(S, Tag, Args, Loc);
}

HLSL_DEFINE_HOOK(printAttribute, void, const Attr &A, raw_ostream &OS,
                 const PrintingPolicy &Policy) {
  if (!printAttr(A, OS, Policy))
    upstream::printAttribute(A, OS, Policy);
}
