//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Parses HLSL's modifiers among the specifiers of a declaration.
///
//===----------------------------------------------------------------------===//

#include "clang/AST/Attr.h"
#include "clang/Basic/DiagnosticSema.h"
#include "clang/Basic/HLSLDiagnostics/Declarations.h"
#include "clang/Parse/HLSLSyntax.h"
#include "clang/Parse/Parser.h"
#include "clang/Sema/HLSLAttributes.h"
#include "clang/Sema/HLSLDeclarations.h"
#include "clang/Sema/HLSLDeprecations.h"
#include "clang/Sema/HLSLReferences.h"

using namespace clang;
using namespace clang::hlsl;

/// The token \p Distance ahead. Looking further ahead may move it.
static Token &peek(Parser &P, unsigned Distance) {
  return Distance ? const_cast<Token &>(P.PP.LookAhead(Distance - 1)) : P.Tok;
}

static StringRef getName(const Token &T) {
  return T.getIdentifierInfo()->getName();
}

static bool isWord(const Token &T) {
  return T.isAnnotation() ? T.isOneOf(tok::annot_typename, tok::annot_cxxscope)
                          : T.isNot(tok::eof) && T.getIdentifierInfo();
}

static bool namesType(Parser &P, const Token &T) {
  return static_cast<bool>(P.Actions.getTypeName(
      *T.getIdentifierInfo(), T.getLocation(), P.getCurScope()));
}

static bool isContextualModifier(Parser &P, unsigned Distance) {
  const AttrInfo *Info = findAttrInfo(getName(peek(P, Distance)));
  return Info && Info->Form == AttrForm::Contextual &&
         isWord(peek(P, Distance + 1)) && !namesType(P, peek(P, Distance));
}

/// Rewrites `unsigned int2` as `uint2`, after a modifier that means nothing.
static bool retagUnsigned(Parser &P, unsigned Distance) {
  if (peek(P, Distance + 1).isNot(tok::identifier))
    return false;
  StringRef Name = getName(peek(P, Distance + 1));
  auto [Before, After] = Name.split("int");
  bool IsUnsigned =
      Name.starts_with("dword") || Before == "u" || Before == "min16u";
  if ((!IsUnsigned && !Before.empty() && Before != "min16") ||
      !namesType(P, peek(P, Distance + 1)))
    return false;
  if (!IsUnsigned)
    peek(P, Distance + 1)
        .setIdentifierInfo(
            P.PP.getIdentifierInfo((Before + "uint" + After).str()));
  return true;
}

static bool isInterface(Parser &P, unsigned Distance) {
  return getName(peek(P, Distance)) == "interface" &&
         peek(P, Distance + 1).is(tok::identifier) &&
         peek(P, Distance + 2).isOneOf(tok::l_brace, tok::colon);
}

bool hlsl::retagModifiers(Parser &P) {
  bool Changed = false;
  for (unsigned Distance = 0;; ++Distance) {
    switch (peek(P, Distance).getKind()) {
    case tok::kw_in:
    case tok::kw_out:
    case tok::kw_inout:
    case tok::kw_groupshared:
    case tok::kw_const:
    case tok::kw_volatile:
    case tok::kw_static:
    case tok::kw_extern:
    case tok::kw_inline:
    case tok::kw_typedef:
      continue;
    case tok::kw_export:
      break;
    case tok::kw_unsigned:
      if (!retagUnsigned(P, Distance))
        return Changed;
      break;
    case tok::identifier:
      if (isContextualModifier(P, Distance))
        break;
      if (!isInterface(P, Distance))
        return Changed;
      warnOfInterface(P.Actions, peek(P, Distance).getLocation());
      [[fallthrough]];
    case tok::kw_class:
      // The members of a class are public.
      peek(P, Distance).setKind(tok::kw_struct);
      return Changed;
    default:
      return Changed;
    }
    peek(P, Distance).setKind(tok::kw_in);
    Changed = true;
  }
}

/// Keeps a modifier that has no declaration to stand on, as in
/// `Texture2D<unorm float4>`, on a typedef that is named after its spelling.
static void applyToTypeId(Sema &S, DeclSpec &DS, SourceLocation Loc,
                          const AttrInfo &Info) {
  TypeSourceInfo *Written = getSpecifiedType(S, DS);
  if (!Written || !checkModifiedType(S, Loc, Info, Written->getType()))
    return;
  if (Written->getType()->isDependentType()) {
    report(S, Loc, err_modifier_dependent) << Info.Spelling;
    return;
  }
  ASTContext &AST = S.Context;
  std::string Name = Written->getType().getAsString(S.getPrintingPolicy());
  auto *Typedef = TypedefDecl::Create(
      AST, AST.getTranslationUnitDecl(), Loc, Loc,
      &AST.Idents.get((Info.Spelling + " " + Name).str()), Written);
  Typedef->setImplicit();
  Typedef->addAttr(createAttr(AST, Info.Id, Loc));
  QualType T =
      AST.getTypedefType(ElaboratedTypeKeyword::None, std::nullopt, Typedef);
  setSpecifiedType(S, DS, T, AST.getTrivialTypeSourceInfo(T, Loc));
}

/// A copy of the list, so that attributes can be removed while it is walked.
static SmallVector<ParsedAttr *, 4> getAttributes(DeclSpec &DS) {
  return llvm::to_vector<4>(llvm::make_pointer_range(DS.getAttributes()));
}

/// Mends what Clang's own qualifiers would do where they do not belong.
static void fixClangQualifiers(Parser &P, DeclSpec &DS, bool IsTypeId) {
  bool IsParameter = !IsTypeId && P.getCurScope()->isFunctionPrototypeScope();

  for (ParsedAttr *A : getAttributes(DS)) {
    if (A->getKind() == ParsedAttr::AT_HLSLParamModifier && !IsParameter) {
      report(P.Actions, A->getLoc(), err_direction_subject) << A->getAttrName();
      DS.getAttributes().remove(A);
    }
  }
  applyGroupShared(P.Actions, DS, P.Tok);
}

/// Moves the modifiers that belong to the type from \p DS into its type.
static void applyTypeModifiers(Sema &S, DeclSpec &DS, bool IsTypeId) {
  for (ParsedAttr *A : getAttributes(DS)) {
    const AttrInfo *Info = findAttrInfo(A->getAttrName()->getName());
    if (!Info || !A->isKeywordAttribute())
      continue;
    // A cast may have modifiers, and ignores them.
    A->setUsedAsTypeAttr();
    if (Info->Subjects != OnNothing && !(IsTypeId && Info->Subjects == OnTyped))
      continue;
    DS.getAttributes().remove(A);
    if (Info->Id == AttrId::Device)
      applyAddressSpace(S, DS, A->getLoc(), LangAS::hlsl_device);
    else if (Info->Id == AttrId::Constant)
      applyAddressSpace(S, DS, A->getLoc(), LangAS::hlsl_constant);
    else if (Info->Id != AttrId::Unsigned)
      applyToTypeId(S, DS, A->getLoc(), *Info);
  }
}

/// Whether a declarator such as `S::member` or `S<T>::member` starts here.
static bool startsMemberName(Parser &P) {
  if (P.Tok.isNot(tok::identifier) || !P.Actions.CurContext->isFileContext() ||
      !peek(P, 1).isOneOf(tok::coloncolon, tok::less))
    return false;
  return isa_and_present<TypeDecl, ClassTemplateDecl, NamespaceDecl>(
      P.Actions.LookupSingleName(P.getCurScope(), P.Tok.getIdentifierInfo(),
                                 P.Tok.getLocation(),
                                 Sema::LookupNestedNameSpecifierName));
}

void hlsl::parseSpecifiers(Parser &P, DeclSpec &DS, bool IsTypeId,
                           llvm::function_ref<void()> ParseCXXSpecifiers) {
  // Clang looks for no attributes after a template's parameters.
  if (!IsTypeId && P.Tok.is(tok::l_square))
    parseAttributes(P, DS.getAttributes());
  retagModifiers(P);
  doublePayloadBrackets(P);
  // Nor for those in `struct [name] S`.
  if (P.Tok.is(tok::kw_struct) && peek(P, 1).is(tok::l_square) &&
      peek(P, 2).is(tok::identifier)) {
    Token Keyword = P.Tok;
    P.ConsumeToken();
    parseAttributes(P, DS.getAttributes());
    P.UnconsumeToken(Keyword);
  }
  // Modifiers may also follow the type.
  do
    ParseCXXSpecifiers();
  while (P.Tok.is(tok::identifier) && retagModifiers(P));
  // DXC lets the definition of a static member repeat `static`.
  if (DS.getStorageClassSpec() == DeclSpec::SCS_static && startsMemberName(P))
    DS.ClearStorageClassSpecs();
  if (DS.getTypeSpecComplex() || DS.getTypeSpecType() == TST_atomic)
    report(P.Actions, DS.getBeginLoc(), err_cxx_not_supported)
        << "C's complex and atomic types";
  fixClangQualifiers(P, DS, IsTypeId);
  applyTypeModifiers(P.Actions, DS, IsTypeId);
}
