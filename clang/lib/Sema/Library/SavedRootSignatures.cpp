//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Carries root signatures through a precompiled header, as the bytes of their
/// elements. Only the same version of the compiler reads those.
///
//===----------------------------------------------------------------------===//

#include "SavedRootSignatures.h"
#include "clang/AST/DynamicRecursiveASTVisitor.h"

using namespace clang;
using llvm::hlsl::rootsig::RootElement;

static_assert(std::is_trivially_copyable_v<RootElement>);

/// A byte for the version follows, and then the elements.
static constexpr llvm::StringLiteral Mark = "root signature ";

namespace {

struct Finder : DynamicRecursiveASTVisitor {
  Finder() {
    ShouldVisitImplicitCode = ShouldVisitTemplateInstantiations = true;
  }

  bool VisitDecl(Decl *D) override {
    if (auto *Root = dyn_cast<HLSLRootSignatureDecl>(D))
      Roots.insert(Root);
    // That of -rootsig-define is read again from its macro.
    else if (D->hasAttr<RootSignatureAttr>() && !isa<TranslationUnitDecl>(D))
      Users.insert(D);
    return true;
  }

  llvm::SetVector<HLSLRootSignatureDecl *> Roots;
  llvm::SetVector<Decl *> Users;
};

} // namespace

void hlsl::library::saveRootSignatures(Sema &S) {
  ASTContext &AST = S.Context;
  Finder Found;
  Found.TraverseAST(AST);
  for (Decl *User : Found.Users) {
    const auto *A = User->getAttr<RootSignatureAttr>();
    ArrayRef<RootElement> Elements = A->getSignatureDecl()->getRootElements();
    std::string Text = Mark.str() + char(A->getSignatureDecl()->getVersion());
    Text.append(reinterpret_cast<const char *>(Elements.data()),
                Elements.size() * sizeof(RootElement));
    User->addAttr(
        AnnotateAttr::CreateImplicit(AST, Text, nullptr, 0, A->getRange()));
    User->dropAttr<RootSignatureAttr>();
  }
  for (HLSLRootSignatureDecl *Root : Found.Roots) {
    if (llvm::is_contained(S.IdResolver.decls(Root->getDeclName()), Root))
      S.IdResolver.RemoveDecl(Root);
    Root->getLexicalDeclContext()->removeDecl(Root);
  }
}

static void restore(Decl &User, const AnnotateAttr &A) {
  ASTContext &AST = User.getASTContext();
  StringRef Text = A.getAnnotation().drop_front(Mark.size());
  auto Version = static_cast<llvm::dxbc::RootSignatureVersion>(Text.front());
  std::vector<RootElement> Elements(Text.size() / sizeof(RootElement));
  llvm::copy(Text.drop_front(), reinterpret_cast<char *>(Elements.data()));
  IdentifierInfo *Name = &AST.Idents.get(Mark);
  auto *Root =
      HLSLRootSignatureDecl::Create(AST, AST.getTranslationUnitDecl(),
                                    A.getLocation(), Name, Version, Elements);
  User.addAttr(
      RootSignatureAttr::CreateImplicit(AST, Name, Root, A.getRange()));
}

void hlsl::library::restoreRootSignatures(DeclContext &Scope) {
  for (Decl *D : Scope.decls()) {
    if (isa<NamespaceDecl, ExportDecl, LinkageSpecDecl, HLSLBufferDecl>(D))
      restoreRootSignatures(*cast<DeclContext>(D));
    for (const auto *A : D->specific_attrs<AnnotateAttr>())
      if (A->getAnnotation().starts_with(Mark)) {
        restore(*D, *A);
        break;
      }
  }
}
