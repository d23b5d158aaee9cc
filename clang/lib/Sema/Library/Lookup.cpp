//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Adds the library's names to the results of name lookup, declaring each when
/// it is first asked for.
///
//===----------------------------------------------------------------------===//

#include "clang/Sema/Lookup.h"
#include "Library.h"
#include "clang/Sema/HLSLLibraryLookup.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;
using namespace clang::hlsl::library;

static NamedDecl *declareName(Library &L, const IdentifierInfo *Name) {
  if (L.Saved)
    if (DeclContextLookupResult Found = L.Saved->lookup(Name); !Found.empty())
      return Found.front();
  for (NamespaceDecl *Namespace : {L.Namespace, L.Vulkan})
    if (Namespace->getIdentifier() == Name)
      return Namespace;
  for (auto Declare :
       {declareNumericType, declareObjectType, declareHeap, declareConstant,
        declareVulkanName, declareLimits, declareStruct})
    if (NamedDecl *Declared = Declare(L, Name->getName()))
      return Declared;
  return declarePlaceholder(L, Name, /*Owner=*/nullptr);
}

NamedDecl *library::findName(Library &L, const IdentifierInfo *Name) {
  if (auto Known = L.Names.find(Name); Known != L.Names.end())
    return Known->second.Decl;
  NamedDecl *Declared = declareName(L, Name);
  L.Names[Name].Decl = Declared;
  return Declared;
}

/// What the name of \p Template means without arguments.
static NamedDecl *applyDefaults(Sema &S, Library &L, TemplateDecl *Template,
                                SourceLocation Loc) {
  if (Template->getTemplateParameters()->getMinRequiredArguments())
    return Template;
  if (NamedDecl *Known = L.Names[Template->getIdentifier()].WithDefaults)
    return Known;
  TemplateArgumentListInfo NoArguments(Loc, Loc);
  QualType T = S.CheckTemplateIdType(
      ElaboratedTypeKeyword::None, TemplateName(Template), Loc, NoArguments,
      /*Scope=*/nullptr, /*ForNestedNameSpecifier=*/false);
  if (T.isNull())
    return Template;
  TypedefDecl *Typedef =
      declareTypedef(L, Template->getName(), T.getCanonicalType());
  return L.Names[Template->getIdentifier()].WithDefaults = Typedef;
}

/// The template that \p Arg names without brackets, if it is the library's.
static TemplateDecl *getBareTemplate(const TemplateArgument &Arg) {
  const auto *Typedef = Arg.getKind() == TemplateArgument::Type
                            ? dyn_cast<TypedefType>(Arg.getAsType())
                            : nullptr;
  Library *L = Typedef ? Library::getOwner(Typedef->getDecl()) : nullptr;
  if (!L)
    return nullptr;
  return dyn_cast<TemplateDecl>(
      findName(*L, Typedef->getDecl()->getIdentifier()));
}

void hlsl::restoreLibraryTemplates(ASTContext &AST, TemplateName Template,
                                   TemplateArgumentListInfo &Args) {
  TemplateDecl *Decl = Template.getAsTemplateDecl();
  if (!Decl)
    return;
  specializeLimits(Decl, Args);
  ArrayRef<NamedDecl *> Parameters = Decl->getTemplateParameters()->asArray();
  for (unsigned I :
       llvm::seq(std::min<unsigned>(Args.size(), Parameters.size()))) {
    if (!isa<TemplateTemplateParmDecl>(Parameters[I]))
      continue;
    if (TemplateDecl *Named = getBareTemplate(Args[I].getArgument()))
      Args[I] = TemplateArgumentLoc(AST, TemplateName(Named), SourceLocation(),
                                    {}, Args[I].getLocation());
  }
}

static bool isWanted(const LookupResult &R, const NamedDecl *D) {
  switch (R.getLookupKind()) {
  case Sema::LookupOrdinaryName:
  case Sema::LookupMemberName:
    return true;
  case Sema::LookupNestedNameSpecifierName:
    return !isa<ValueDecl, FunctionTemplateDecl>(D);
  case Sema::LookupTagName:
    return isa<RecordDecl>(D);
  case Sema::LookupNamespaceName:
    return isa<NamespaceDecl>(D);
  default:
    return false;
  }
}

static void addResult(LookupResult &R, NamedDecl *D) {
  R.addDecl(D);
  R.resolveKind();
}

static bool isFreeFunction(const NamedDecl *D) {
  const FunctionDecl *FD = D->getUnderlyingDecl()->getAsFunction();
  return FD && !isa<CXXMethodDecl>(FD);
}

void hlsl::lookUpInLibrary(Sema &S, LookupResult &R) {
  if (R.isForRedeclaration())
    return;
  // `using hlsl::Texture2D;` brings in only one of the name's two meanings.
  if (R.isSingleResult() && isa<UsingShadowDecl>(*R.begin()) &&
      Library::getOwner(R.getFoundDecl()) &&
      findName(Library::get(S.Context), R.getFoundDecl()->getIdentifier()))
    R.clear();
  if (!llvm::all_of(R, isFreeFunction))
    return;
  const IdentifierInfo *Name = R.getLookupName().getAsIdentifierInfo();
  if (!Name)
    return;
  Library &L = Library::get(S.Context);
  NamedDecl *Found = findName(L, Name);
  if (!Found || !isWanted(R, Found) ||
      (!R.empty() &&
       (!isa<FunctionTemplateDecl>(Found) || needsVulkan(Name->getName()))))
    return;
  if (isa<ClassTemplateDecl, TypeAliasTemplateDecl>(Found) &&
      !R.isTemplateNameLookup())
    Found = applyDefaults(S, L, cast<TemplateDecl>(Found), R.getNameLoc());
  addResult(R, Found);
}

bool hlsl::isFromLibrary(const LookupResult &R) {
  return !R.empty() && Library::getOwner(*R.begin());
}

static void lookUpMember(Sema &S, LookupResult &R, CXXRecordDecl &Record) {
  Object *Owner = R.empty() ? getObject(&Record) : nullptr;
  if (!Owner || R.isForRedeclaration())
    return;
  NamedDecl *Found =
      findMember(Library::get(S.Context), *Owner, R.getLookupName());
  if (!Found || !isWanted(R, Found))
    return;
  R.setNamingClass(&Record);
  addResult(R, Found);
}

static bool isVulkanName(StringRef Name) {
  return needsVulkan(Name) || Name.starts_with("SubpassInput") ||
         Name.starts_with("SampledTexture") || Name.ends_with("Scope");
}

/// Goes by the name, because a shader that opens `hlsl` or `vk` makes a new
/// namespace.
static bool hasName(const DeclContext &Scope, const IdentifierInfo *Name) {
  if (Scope.isTranslationUnit())
    return true;
  const auto *Namespace = dyn_cast<NamespaceDecl>(&Scope);
  if (!Name || !Namespace || !Namespace->getParent()->isTranslationUnit())
    return false;
  return Namespace->getName() == "hlsl" ||
         (Namespace->getName() == "vk" && isVulkanName(Name->getName()));
}

/// Many shaders have a `move` of their own, so only `hlsl::` finds these.
static void lookUpCasts(Sema &S, LookupResult &R, const IdentifierInfo *Name) {
  if (!R.empty() || R.isForRedeclaration())
    return;
  for (NamedDecl *Found : findCasts(Library::get(S.Context), Name))
    if (isWanted(R, Found))
      addResult(R, Found);
}

void hlsl::lookUpInLibrary(Sema &S, LookupResult &R, DeclContext &Scope) {
  const IdentifierInfo *Name = R.getLookupName().getAsIdentifierInfo();
  if (auto *Record = dyn_cast<CXXRecordDecl>(&Scope)) {
    lookUpMember(S, R, *Record);
  } else if (hasName(Scope, Name)) {
    lookUpInLibrary(S, R);
    if (Scope.isNamespace())
      lookUpCasts(S, R, Name);
  }
}
