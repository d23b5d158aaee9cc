//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The library as Sema's external source, and its way through a precompiled
/// header.
///
//===----------------------------------------------------------------------===//

#include "Library.h"
#include "SavedRootSignatures.h"
#include "clang/AST/Attr.h"
#include "clang/Basic/HLSLCompilation.h"
#include "clang/Sema/ExternalSemaSource.h"
#include "clang/Sema/HLSLLibraryLookup.h"
#include "clang/Sema/HLSLLibrarySource.h"
#include "clang/Sema/Lookup.h"

using namespace clang;
using namespace clang::hlsl;
using namespace clang::hlsl::library;

namespace {

class LibrarySource : public ExternalSemaSource {
public:
  explicit LibrarySource(Sema &S) : S(S) {}

  /// Sema asks only if the shader has no such name, so its own hide ours.
  bool LookupUnqualified(LookupResult &R, Scope *) override {
    lookUpInLibrary(S, R);
    return !R.empty();
  }

  /// Offers no correction itself, but sees every unknown name first.
  TypoCorrection CorrectTypo(const DeclarationNameInfo &Name, int Kind, Scope *,
                             CXXScopeSpec *, CorrectionCandidateCallback &,
                             DeclContext *, bool,
                             const ObjCObjectPointerType *) override {
    if (Kind != Sema::LookupMemberName)
      noteUnknownName(S, Name);
    return {};
  }

private:
  Sema &S;
};

} // namespace

/// Of a namespace that source cannot name. All that the library had declared
/// when the header ended is visible in it.
static IdentifierInfo *getSavedName(ASTContext &AST) {
  return &AST.Idents.get("saved library");
}

void hlsl::saveForPrecompiledHeader(ASTContext &AST) {
  TranslationUnitDecl *Unit = AST.getTranslationUnitDecl();
  auto *Saved =
      NamespaceDecl::Create(AST, Unit, /*Inline=*/false, {}, {},
                            getSavedName(AST), nullptr, /*Nested=*/false);
  Saved->setImplicit();
  Unit->addDecl(Saved);
  Library &L = Library::get(AST);
  findName(L, L.Namespace->getIdentifier());
  findName(L, L.Vulkan->getIdentifier());
  for (const auto &[Name, Meaning] : L.Names)
    if (Meaning.Decl)
      Saved->makeDeclVisibleInContext(Meaning.Decl);
  // Clang does not write those of the unit, which `#pragma pack_matrix` adds.
  for (Attr *A : Unit->attrs())
    if (isa<AnnotateAttr>(A))
      Saved->addAttr(A);
  saveRootSignatures(*getCompilation(AST).get<Sema *>());
}

void hlsl::attachLibrary(Sema &S) {
  ASTContext &AST = S.Context;
  Library &L = getCompilation(S).reset<Library>(AST);
  getCompilation(S).get<Sema *>() = &S;
  S.addExternalSource(llvm::makeIntrusiveRefCnt<LibrarySource>(S));

  TranslationUnitDecl *Unit = AST.getTranslationUnitDecl();
  L.Saved = Unit->lookup(getSavedName(AST)).find_first<NamespaceDecl>();
  if (!L.Saved)
    return;
  for (NamespaceDecl **Namespace : {&L.Namespace, &L.Vulkan})
    *Namespace =
        cast<NamespaceDecl>(findName(L, (*Namespace)->getIdentifier()));
  for (Attr *A : L.Saved->attrs())
    Unit->addAttr(A);
  restoreRootSignatures(*Unit);
}
