//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Walks the AST for names.
///
//===----------------------------------------------------------------------===//

#include "Occurrences.h"
#include "clang/AST/Attr.h"
#include "clang/AST/DynamicRecursiveASTVisitor.h"
#include "clang/AST/ExprCXX.h"
#include "clang/Basic/CharInfo.h"
#include "clang/Lex/Lexer.h"
#include "clang/Lex/MacroInfo.h"
#include "clang/Sema/HLSLAttributes.h"

using namespace clang;
using namespace clang::hlsl;
using namespace clang::hlsl::lsp;

namespace {

class Collector : public ConstDynamicRecursiveASTVisitor {
public:
  Collector(Unit &U, bool Everywhere) : U(U), Everywhere(Everywhere) {
    ShouldVisitTemplateInstantiations = true;
  }

  /// Drops what the compiler has made up: there the source has other text.
  void add(Occurrence Named) {
    if (Named.Loc.isInvalid())
      return;
    SourceManager &SM = U.getSources();
    Named.Loc = SM.getSpellingLoc(Named.Loc);
    if (!U.isInFile(Named.Loc) && (!Everywhere || U.getPath(Named.Loc).empty()))
      return;
    auto [Holder, Offset] = SM.getDecomposedLoc(Named.Loc);
    if (SM.getBufferData(Holder).substr(Offset).take_while([](char C) {
          return isAsciiIdentifierContinue(C) || !isASCII(C);
        }) == Named.Name)
      Found.emplace(Named.Loc, Named);
  }

  bool TraverseDecl(const Decl *D) override {
    bool IsElsewhere =
        D && !Everywhere && D->getLocation().isValid() &&
        isa<TranslationUnitDecl>(D->getLexicalDeclContext()) &&
        !isa<NamespaceDecl>(D) &&
        !U.isInFile(U.getSources().getExpansionLoc(D->getLocation()));
    return IsElsewhere || ConstDynamicRecursiveASTVisitor::TraverseDecl(D);
  }

  bool VisitNamedDecl(const NamedDecl *D) override {
    if (!D->isImplicit())
      add(D->getLocation(), D, !isa<CXXConstructorDecl>(D));
    return true;
  }
  bool VisitUsingDecl(const UsingDecl *D) override {
    for (const UsingShadowDecl *Shadow : D->shadows())
      add(D->getLocation(), Shadow);
    return true;
  }
  bool VisitUsingDirectiveDecl(const UsingDirectiveDecl *D) override {
    return add(D->getIdentLocation(), D->getNominatedNamespaceAsWritten());
  }
  bool VisitNamespaceAliasDecl(const NamespaceAliasDecl *D) override {
    return add(D->getTargetNameLoc(), D->getAliasedNamespace());
  }
  bool VisitFunctionDecl(const FunctionDecl *D) override {
    if (AttrRef Patch = findAttr(D, AttrId::PatchConstantFunc);
        Patch && Patch.getExpr())
      for (const NamedDecl *Named :
           D->getDeclContext()->getRedeclContext()->lookup(
               &U.getAST().Idents.get(Patch.getString())))
        add(Patch.getExpr()->getBeginLoc().getLocWithOffset(1), Named);
    return true;
  }
  bool TraverseConstructorInitializer(const CXXCtorInitializer *I) override {
    add(I->getMemberLocation(), I->getAnyMember());
    return ConstDynamicRecursiveASTVisitor::TraverseConstructorInitializer(I);
  }
  bool TraverseNestedNameSpecifierLoc(NestedNameSpecifierLoc Name) override {
    if (NamespaceAndPrefixLoc Scope = Name.getAsNamespaceAndPrefix())
      add(Name.getLocalBeginLoc(), Scope.Namespace);
    return ConstDynamicRecursiveASTVisitor::TraverseNestedNameSpecifierLoc(
        Name);
  }

  bool VisitDeclRefExpr(const DeclRefExpr *E) override {
    return add(E->getLocation(), E->getDecl());
  }
  bool VisitMemberExpr(const MemberExpr *E) override {
    return add(E->getMemberLoc(), E->getMemberDecl());
  }
  /// A call in a template, or one that is not right yet.
  bool VisitOverloadExpr(const OverloadExpr *E) override {
    return E->getNumDecls() != 1 || add(E->getNameLoc(), *E->decls_begin());
  }
  bool VisitDesignatedInitExpr(const DesignatedInitExpr *E) override {
    for (const DesignatedInitExpr::Designator &Each : E->designators())
      if (Each.isFieldDesignator())
        add(Each.getFieldLoc(), Each.getFieldDecl());
    return true;
  }
  bool VisitExtVectorElementExpr(const ExtVectorElementExpr *E) override {
    add({E->getAccessorLoc(), E->getAccessor().getName(), nullptr, nullptr, E});
    return true;
  }
  /// An `out` argument, for one, is only behind such an expression.
  bool VisitOpaqueValueExpr(const OpaqueValueExpr *E) override {
    return !Opened.insert(E).second || TraverseStmt(E->getSourceExpr());
  }
  /// Sema leaves of `sizeof(...)` only a number in parentheses that span it.
  bool VisitParenExpr(const ParenExpr *E) override {
    if (isa<IntegerLiteral>(E->getSubExpr()) && E->getLParen().isValid() &&
        *U.getSources().getCharacterData(E->getLParen()) != '(')
      addFolded(E->getSourceRange());
    return true;
  }
  bool VisitAttr(const Attr *A) override {
    if (isa<AnnotateAttr>(A) && !isAttr(A, AttrId::Register) &&
        !isAttr(A, AttrId::PackOffset))
      addFolded(A->getRange());
    return true;
  }
  bool VisitAttributedStmt(const AttributedStmt *S) override {
    for (const Attr *A : S->getAttrs())
      TraverseAttr(A);
    return true;
  }

  bool VisitTagTypeLoc(TagTypeLoc T) override {
    return T.isDefinition() || add(T.getNameLoc(), T.getDecl());
  }
  bool VisitTypedefTypeLoc(TypedefTypeLoc T) override {
    return add(T.getNameLoc(), T.getDecl());
  }
  bool VisitUsingTypeLoc(UsingTypeLoc T) override {
    return add(T.getNameLoc(), T.getDecl());
  }
  bool VisitTemplateTypeParmTypeLoc(TemplateTypeParmTypeLoc T) override {
    return add(T.getNameLoc(), T.getDecl());
  }
  bool
  VisitTemplateSpecializationTypeLoc(TemplateSpecializationTypeLoc T) override {
    return add(T.getTemplateNameLoc(),
               T.getTypePtr()->getTemplateName().getAsTemplateDecl());
  }

  std::multimap<SourceLocation, Occurrence> Found;

private:
  bool add(SourceLocation Loc, const NamedDecl *D, bool IsDeclaration = false) {
    if (isa_and_present<UsingShadowDecl>(D))
      D = D->getUnderlyingDecl();
    if (const auto *Constructor = dyn_cast_if_present<CXXConstructorDecl>(D))
      D = Constructor->getParent();
    if (D && D->getIdentifier() && !isa<UsingDecl>(D))
      add({Loc, D->getName(), D, nullptr, nullptr, IsDeclaration});
    return true;
  }

  /// Finds the names in arguments of which the AST has only the value.
  void addFolded(SourceRange Written) {
    SourceManager &SM = U.getSources();
    SourceLocation Loc = SM.getSpellingLoc(Written.getBegin()),
                   End = SM.getSpellingLoc(Written.getEnd());
    if (Loc.isInvalid() || !SM.isWrittenInSameFile(Loc, End))
      return;
    bool IsInside = false, IsMember = false;
    while (Loc < End) {
      std::optional<Token> Next =
          Lexer::findNextToken(Loc, SM, U.CI.getLangOpts());
      if (!Next || Next->is(tok::eof))
        return;
      Loc = Next->getLocation();
      if (IsInside && Next->is(tok::raw_identifier))
        add(Loc, guessMeaning(Next->getRawIdentifier(), IsMember));
      IsInside |= Next->is(tok::l_paren);
      IsMember = Next->is(tok::period);
    }
  }

  /// What \p Name meant last, or else means at file scope.
  const NamedDecl *guessMeaning(StringRef Name, bool IsMember) {
    IdentifierInfo &Identifier = U.getAST().Idents.get(Name);
    if (Identifier.hadMacroDefinition())
      return nullptr;
    for (const Occurrence &Named :
         llvm::make_second_range(llvm::reverse(Found)))
      if (Named.Name == Name && Named.Declaration &&
          isa<FieldDecl>(Named.Declaration) == IsMember)
        return Named.Declaration;
    return IsMember ? nullptr
                    : U.getAST()
                          .getTranslationUnitDecl()
                          ->lookup(&Identifier)
                          .find_first<NamedDecl>();
  }

  Unit &U;
  bool Everywhere;
  llvm::DenseSet<const Expr *> Opened;
};

} // namespace

/// The template that \p D is made from, or else \p D.
static const NamedDecl *getPattern(const NamedDecl *D) {
  if (const auto *Instance = dyn_cast<ClassTemplateSpecializationDecl>(D))
    return Instance->getSpecializedTemplate();
  if (const auto *Instance = dyn_cast<VarTemplateSpecializationDecl>(D))
    return Instance->getSpecializedTemplate();
  if (const FunctionDecl *Function = D->getAsFunction()) {
    if (const FunctionTemplateDecl *Template = Function->getPrimaryTemplate())
      Function = Template->getTemplatedDecl();
    const FunctionDecl *Member = Function->getInstantiatedFromMemberFunction();
    return Member ? Member : Function;
  }
  return D;
}

SourceLocation lsp::getOrigin(Unit &U, const Occurrence &Named) {
  if (Named.Macro)
    return Named.Macro->getDefinitionLoc();
  if (!Named.Declaration)
    return {};
  return getPattern(Named.Declaration)->getCanonicalDecl()->getLocation();
}

std::string lsp::getKey(Unit &U, const Occurrence &Named) {
  SourceManager &SM = U.getSources();
  SourceLocation Origin = getOrigin(U, Named);
  SourceLocation Loc = SM.getSpellingLoc(Origin);
  // A name that a macro has pasted together is spelled in no file.
  if (U.getPath(Loc).empty())
    Loc = SM.getExpansionLoc(Origin);
  std::string Path = U.getPath(Loc);
  return toUTF8(Named.Name + "@" + Path + ":" +
                Twine(Path.empty() ? 0 : SM.getFileOffset(Loc)));
}

std::vector<Occurrence> lsp::findOccurrences(Unit &U, bool Everywhere) {
  Collector Walk(U, Everywhere);
  for (auto [Loc, Name, Macro] : U.MacroUses)
    Walk.add({Loc, Name->getName(), nullptr, Macro, nullptr,
              Loc == Macro->getDefinitionLoc()});
  Walk.TraverseAST(U.getAST());
  auto Sorted = llvm::make_second_range(Walk.Found);
  return {Sorted.begin(), Sorted.end()};
}

std::optional<Occurrence> lsp::findAtCursor(Unit &U) {
  for (const Occurrence &Named : findOccurrences(U))
    if (U.Question.Offset - U.getSources().getFileOffset(Named.Loc) <=
        Named.Name.size())
      return Named;
  return std::nullopt;
}
