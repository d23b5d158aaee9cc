//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// `in` goes, and `out` and `inout` become references where that is safe.
///
//===----------------------------------------------------------------------===//

#include "Aliasing.h"
#include "clang/AST/Attr.h"
#include "clang/Lex/Lexer.h"
#include "clang/Sema/HLSLAttributes.h"
#include "clang/Sema/HLSLDeclAttrs.h"
#include "clang/Sema/HLSLLibrary.h"
#include "clang/Sema/HLSLReferences.h"

using namespace clang;
using namespace clang::migrate;

/// The declaration in the source that \p FD is, or is an instance of.
static const FunctionDecl *getPattern(const FunctionDecl *FD) {
  const FunctionDecl *Pattern =
      FD->getTemplateInstantiationPattern(/*ForDefinition=*/false);
  return (Pattern ? Pattern : FD)->getCanonicalDecl();
}

static bool hasSemantics(const DeclaratorDecl *D, QualType T) {
  if (hlsl::findAttr(D, hlsl::AttrId::Semantic))
    return true;
  T = D->getASTContext().getBaseElementType(T.getNonReferenceType());
  if (const hlsl::ResourceInfo *Info = hlsl::getResourceInfo(T))
    return !Info->isResource();
  const RecordDecl *Record = T->getAsRecordDecl();
  return Record && llvm::any_of(Record->fields(), [](const FieldDecl *Field) {
           return hasSemantics(Field, Field->getType());
         });
}

/// Any compile may pick its entry with -E, so go by how \p FD looks.
static bool mayBeEntryPoint(const FunctionDecl *FD, bool IsCalled) {
  return llvm::any_of(FD->redecls(), [&](const FunctionDecl *Declaration) {
    return hlsl::isEntryPoint(Declaration) ||
           llvm::any_of(Declaration->parameters(),
                        [&](const ParmVarDecl *P) {
                          return hlsl::findAttr(P, hlsl::AttrId::Semantic) ||
                                 (!IsCalled && hasSemantics(P, P->getType()));
                        }) ||
           hlsl::findAttr(Declaration, hlsl::AttrId::Semantic);
  });
}

/// Removes `in`, `out` and `inout` from \p Param, each with the blanks after
/// it.
static void removeModifiers(Unit &U, const ParmVarDecl *Param, Finding &F) {
  const LangOptions &Language = U.AST.getLangOpts();
  SourceLocation Loc = Param->getAttr<HLSLParamModifierAttr>()->getLocation();
  SourceLocation End = U.Sources.getExpansionLoc(Param->getEndLoc());
  if (Loc.isMacroID())
    return U.edit(F, CharSourceRange(), "");
  Loc = std::min(Loc, U.Sources.getExpansionLoc(Param->getBeginLoc()));
  for (Token Word; Loc < End; Loc = Word.getEndLoc()) {
    if (Lexer::getRawToken(Loc, Word, U.Sources, Language,
                           /*IgnoreWhiteSpace=*/true))
      return;
    if (Word.isNot(tok::raw_identifier) ||
        !llvm::is_contained({"in", "out", "inout"}, Word.getRawIdentifier()))
      continue;
    size_t Blanks = strspn(U.Sources.getCharacterData(Word.getEndLoc()), " \t");
    U.edit(F,
           CharSourceRange::getCharRange(
               Word.getLocation(), Word.getEndLoc().getLocWithOffset(Blanks)),
           "");
  }
}

static void addReference(Unit &U, const ParmVarDecl *Param, LangAS Space,
                         Finding &F) {
  if (Space != LangAS::Default && !F.Edits.empty())
    F.Edits.front().Text = (hlsl::getSpaceName(Space) + " ").str();
  std::optional<Token> Next = Lexer::findNextToken(
      Param->getLocation(), U.Sources, U.AST.getLangOpts());
  bool IsArray = Next && Next->is(tok::l_square);
  if (!Param->getIdentifier()) {
    if (Param->getType().getNonReferenceType()->isArrayType())
      F.Obstacle = "the array parameter has no name";
    U.insertBefore(F, Param->getLocation(), " &");
    return;
  }
  U.insertBefore(F, Param->getLocation(), IsArray ? "(&" : "&");
  if (IsArray)
    U.insertAfter(F, Param->getLocation(), ")");
}

namespace {
struct Verdict {
  StringRef Obstacle;
  LangAS Space = LangAS::Default;
};
} // namespace

static Verdict judge(AliasAnalysis &Aliases, const FunctionDecl *FD,
                     unsigned Index, ArrayRef<const CallSite *> Calls) {
  const ParmVarDecl *Param = FD->getParamDecl(Index);
  if (hlsl::isExported(FD))
    return {"other libraries may call the function"};
  if (isa<CXXConstructorDecl>(FD))
    return {"the function is a constructor"};
  if (hlsl::isPrecise(Param) || Param->isParameterPack() ||
      Param->getType().getNonReferenceType()->isIncompleteArrayType())
    return {"a reference cannot have its type"};
  std::optional<LangAS> Space;
  for (const CallSite *Site : Calls) {
    if (StringRef Why = Aliases.findObstacle(*Site, Index); !Why.empty())
      return {Why};
    LangAS Passed = cast<HLSLOutArgExpr>(Site->Args[Index])
                        ->getArgLValue()
                        ->getType()
                        .getAddressSpace();
    if (Space && Space != Passed)
      return {"calls pass objects of different address spaces"};
    Space = Passed;
  }
  return {"", Space.value_or(LangAS::Default)};
}

static void rewriteParameter(Unit &U, AliasAnalysis &Aliases,
                             const FunctionDecl *FD, unsigned Index,
                             ArrayRef<const CallSite *> Calls) {
  SmallVector<const ParmVarDecl *, 2> Declared;
  std::vector<Place> Places;
  for (const FunctionDecl *Declaration : FD->redecls())
    if (const ParmVarDecl *Param = Declaration->getParamDecl(Index);
        Param->hasAttr<HLSLParamModifierAttr>() &&
        !Param->getAttr<HLSLParamModifierAttr>()->isInherited()) {
      Declared.push_back(Param);
      Places.push_back(U.getPlace(Param->getLocation()));
    }
  if (Declared.empty())
    return;
  bool IsOut = Declared[0]->getAttr<HLSLParamModifierAttr>()->isAnyOut();
  Verdict V = IsOut ? judge(Aliases, FD, Index, Calls) : Verdict();
  for (const ParmVarDecl *Param : Declared) {
    Finding &F = U.addFinding(Kind::Parameter, Param->getLocation(), true);
    F.Indifferent = Calls.empty();
    F.Obstacle = V.Obstacle;
    removeModifiers(U, Param, F);
    if (!IsOut)
      continue;
    F.Siblings = Places;
    F.Changes = FD->getNameAsString();
    addReference(U, Param, V.Space, F);
  }
}

void migrate::rewriteParameters(Unit &U) {
  llvm::DenseMap<const FunctionDecl *, SmallVector<const CallSite *>> Calls;
  for (const CallSite &Site : U.Code.Calls)
    Calls[getPattern(Site.Callee)].push_back(&Site);
  AliasAnalysis Aliases;
  for (const FunctionDecl *FD : U.Code.Functions) {
    if (FD != getPattern(FD))
      continue;
    ArrayRef<const CallSite *> OwnCalls = Calls[FD];
    if (mayBeEntryPoint(FD, !OwnCalls.empty()))
      continue;
    for (unsigned I = 0; I != FD->getNumParams(); ++I)
      if (const hlsl::ResourceInfo *Info = hlsl::getResourceInfo(
              FD->getParamDecl(I)->getType().getNonReferenceType());
          !Info || Info->isResource())
        rewriteParameter(U, Aliases, FD, I, OwnCalls);
  }
}
