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
#include "clang/Sema/HLSLEntryPoints.h"
#include "clang/Sema/HLSLLibrary.h"
#include "clang/Sema/HLSLReferences.h"
#include "clang/Sema/HLSLVariables.h"
#include "llvm/ADT/MapVector.h"

using namespace clang;
using namespace clang::migrate;

/// A template's explicit specializations must keep its parameters, so they
/// change together with it. This is the declaration that stands for them all.
static const FunctionDecl *getFamily(const FunctionDecl *FD) {
  while (true) {
    const FunctionDecl *From = FD->getInstantiatedFromMemberFunction();
    if (const FunctionTemplateDecl *Primary = FD->getPrimaryTemplate())
      From = Primary->getTemplatedDecl();
    else if (const FunctionTemplateDecl *Own =
                 FD->getDescribedFunctionTemplate();
             Own && Own->getInstantiatedFromMemberTemplate())
      From = Own->getInstantiatedFromMemberTemplate()->getTemplatedDecl();
    if (!From)
      return FD->getCanonicalDecl();
    FD = From;
  }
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
                             ArrayRef<const FunctionDecl *> Family,
                             unsigned Index, ArrayRef<const CallSite *> Calls) {
  const FunctionDecl *FD = Family.front();
  SmallVector<const ParmVarDecl *, 2> Declared;
  std::vector<SourcePosition> Places;
  for (const FunctionDecl *Declaration : Family) {
    if (Index >= Declaration->getNumParams())
      continue;
    const ParmVarDecl *Param = Declaration->getParamDecl(Index);
    const auto *Modifier = Param->getAttr<HLSLParamModifierAttr>();
    SourcePosition At = U.getPlace(Param->getLocation());
    if (Modifier && !Modifier->isInherited() &&
        !llvm::is_contained(Places, At)) {
      Declared.push_back(Param);
      Places.push_back(At);
    }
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
  llvm::MapVector<const FunctionDecl *, SmallVector<const FunctionDecl *>>
      Families;
  // The version of a method for another address space has only its location.
  llvm::DenseMap<SourceLocation, const FunctionDecl *> ByLocation;
  for (const FunctionDecl *FD : U.Code.Functions) {
    if (FD->isTemplateInstantiation())
      continue;
    const FunctionDecl *Head = ByLocation[FD->getLocation()] = getFamily(FD);
    Families.try_emplace(Head, 1, Head).first->second.push_back(FD);
  }
  llvm::DenseMap<const FunctionDecl *, SmallVector<const CallSite *>> Calls;
  for (const CallSite &Site : U.Code.Calls)
    Calls[ByLocation.lookup_or(Site.Callee->getLocation(),
                               getFamily(Site.Callee))]
        .push_back(&Site);

  AliasAnalysis Aliases;
  for (const auto &[FD, Family] : Families) {
    ArrayRef<const CallSite *> OwnCalls = Calls[FD];
    if (mayBeEntryPoint(FD, !OwnCalls.empty()))
      continue;
    for (unsigned I = 0; I != FD->getNumParams(); ++I)
      if (const hlsl::ResourceInfo *Info = hlsl::getResourceInfo(
              FD->getParamDecl(I)->getType().getNonReferenceType());
          !Info || Info->isResource())
        rewriteParameter(U, Aliases, Family, I, OwnCalls);
  }
}
