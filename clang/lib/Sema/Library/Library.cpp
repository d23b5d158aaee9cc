//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The library's tables and its state, and the small declarations that several
/// of its parts need.
///
//===----------------------------------------------------------------------===//

#include "Library.h"
#include "clang/Basic/HLSLCompilation.h"
#include "clang/Sema/Sema.h"
#include <string_view>

using namespace clang;
using namespace clang::hlsl;
using namespace clang::hlsl::library;

/// The name in a signature stands between the result and the parameters.
static constexpr StringRef getNameIn(std::string_view Signature) {
  size_t Begin = Signature.find(' ') + 1;
  return Signature.substr(Begin, Signature.find('(') - Begin);
}

ArrayRef<LibraryRow> hlsl::getLibraryRows() {
  using namespace family;
  static constexpr LibraryRow Rows[] = {
#define HLSL_ROW(Families, Signature, Types, Available)                        \
  {getNameIn(Signature), llvm::StringLiteral(Signature), Families,             \
   TypeSet::Types, Availability::Available},
#define HLSL_INTRINSIC(Signature, Types, Available, Lowering, Description)     \
  HLSL_ROW(None, Signature, Types, Available)
#include "clang/Sema/HLSLLibrary/Intrinsics.def"
#define HLSL_METHOD(Families, Signature, Types, Available, Lowering,           \
                    Description)                                               \
  HLSL_ROW(Families, Signature, Types, Available)
#include "clang/Sema/HLSLLibrary/Methods.def"
#undef HLSL_ROW
  };
  return Rows;
}

Library &Library::get(ASTContext &AST) {
  return *getCompilation(AST).find<Library>();
}

Library *Library::getOwner(const Decl *D) {
  const DeclContext *Parent = D->getDeclContext();
  if (Parent && Parent->isRecord())
    Parent = Parent->getParent();
  const auto *Namespace = dyn_cast_if_present<NamespaceDecl>(Parent);
  if (!Namespace || !Namespace->isImplicit())
    return nullptr;
  Library &L = get(Namespace->getASTContext());
  return Namespace == L.Namespace ? &L : nullptr;
}

/// The namespace is no member of the translation unit, so that a shader may
/// declare its own of that name, and a printed AST has none of the library.
static NamespaceDecl *createNamespace(ASTContext &AST, StringRef Name) {
  auto *Namespace = NamespaceDecl::Create(
      AST, AST.getTranslationUnitDecl(), /*Inline=*/false, {}, {},
      &AST.Idents.get(Name), /*PrevDecl=*/nullptr, /*Nested=*/false);
  Namespace->setImplicit();
  return Namespace;
}

Library::Library(ASTContext &AST)
    : AST(AST), Namespace(createNamespace(AST, "hlsl")),
      Vulkan(createNamespace(AST, "vk")) {}

TemplateTypeParmDecl *
library::createTypeParameter(Library &L, unsigned Position, QualType Default) {
  auto *Parameter = TemplateTypeParmDecl::Create(
      L.AST, L.Namespace, {}, {}, /*D=*/0, Position, L.getName("T"),
      /*Typename=*/true, /*ParameterPack=*/false);
  if (!Default.isNull())
    Parameter->setDefaultArgument(
        L.AST,
        TemplateArgumentLoc(Default, L.AST.getTrivialTypeSourceInfo(Default)));
  return Parameter;
}

NonTypeTemplateParmDecl *
library::createCountParameter(Library &L, unsigned Position, StringRef Name,
                              std::optional<unsigned> Default) {
  QualType Int = L.AST.IntTy;
  auto *Parameter = NonTypeTemplateParmDecl::Create(
      L.AST, L.Namespace, {}, {}, /*D=*/0, Position, L.getName(Name), Int,
      /*ParameterPack=*/false, L.AST.getTrivialTypeSourceInfo(Int));
  if (Default) {
    Expr *Value =
        IntegerLiteral::Create(L.AST, llvm::APInt(32, *Default), Int, {});
    Parameter->setDefaultArgument(
        L.AST, TemplateArgumentLoc(
                   TemplateArgument(Value, /*IsCanonical=*/false), Value));
  }
  return Parameter;
}

TemplateParameterList *
library::createParameterList(Library &L, ArrayRef<NamedDecl *> Parameters) {
  return TemplateParameterList::Create(L.AST, {}, {}, Parameters, {},
                                       /*RequiresClause=*/nullptr);
}

TypedefDecl *library::declareTypedef(Library &L, StringRef Name, QualType T) {
  auto *Typedef =
      TypedefDecl::Create(L.AST, L.Namespace, {}, {}, L.getName(Name),
                          L.AST.getTrivialTypeSourceInfo(T));
  Typedef->setImplicit();
  return Typedef;
}
