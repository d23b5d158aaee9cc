//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Sets aside the declarations that need an unsupported feature. Engines keep
/// compute and pixel shaders in one file with the nodes of work graphs.
///
//===----------------------------------------------------------------------===//

#include "clang/AST/Attr.h"
#include "clang/Basic/HLSLCompilation.h"
#include "clang/Basic/HLSLDiagnostics/Compatibility.h"
#include "clang/Basic/TargetInfo.h"
#include "clang/Sema/HLSLUnsupported.h"
#include "clang/Sema/Lookup.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

/// The annotation of such a declaration, which is located at the feature.
static constexpr StringRef SetAside = "set.aside";

static DeclarationScope *&getInnermost(Sema &S) {
  return getCompilation(S).get<DeclarationScope *>();
}

DeclarationScope::DeclarationScope(Sema &S)
    : S(S), Outer(std::exchange(getInnermost(S), this)) {}

DeclarationScope::~DeclarationScope() { getInnermost(S) = Outer; }

void DeclarationScope::reportUnsupported(Sema &S, SourceLocation Loc,
                                         std::function<void()> Report) {
  DeclarationScope *Current = getInnermost(S);
  // A library keeps all its functions.
  if (!Current || S.Context.getTargetInfo().getTriple().getEnvironment() ==
                      llvm::Triple::Library)
    return Report();
  DiagnosticsEngine &Diags = S.getDiagnostics();
  if (Diags.getSuppressAllDiagnostics())
    return;
  Current->FeatureLoc = Loc;
  Current->Deferred = std::move(Report);
  Diags.setSuppressAllDiagnostics(true);
}

/// Any other variable could move the bindings or offsets of its neighbors.
static bool isDispensable(const Decl *D) {
  if (const auto *VD = dyn_cast<VarDecl>(D))
    return VD->getStorageClass() == SC_Static &&
           VD->getType().isConstQualified();
  if (const FunctionDecl *Function = D->getAsFunction()) {
    StringRef Entry =
        D->getASTContext().getTargetInfo().getTargetOpts().HLSLEntry;
    return !Function->getIdentifier() ||
           Function->getName() != Entry.substr(Entry.rfind(':') + 1);
  }
  return isa<TypeDecl, ClassTemplateDecl>(D);
}

void DeclarationScope::finish(DeclGroupRef Declared) {
  if (!Deferred)
    return;
  S.getDiagnostics().setSuppressAllDiagnostics(false);
  if (Declared.isNull() || !llvm::all_of(Declared, isDispensable))
    return Deferred();
  for (Decl *D : Declared) {
    D->addAttr(AnnotateAttr::CreateImplicit(S.Context, SetAside, nullptr, 0,
                                            FeatureLoc));
    // Should an overload or an operator be called all the same, it is
    // undefined.
    if (FunctionDecl *Function = D->getAsFunction())
      Function->setBody(nullptr);
  }
}

static const AnnotateAttr *findMark(const NamedDecl *D) {
  for (const auto *Mark :
       D->getUnderlyingDecl()->specific_attrs<AnnotateAttr>())
    if (Mark->getAnnotation() == SetAside)
      return Mark;
  return nullptr;
}

void hlsl::checkIsNotSetAside(Sema &S, const LookupResult &Found) {
  if (Found.empty() || Found.isForRedeclaration() ||
      !llvm::all_of(Found, findMark))
    return;
  const NamedDecl *Used = *Found.begin();
  SourceLocation Loc = Found.getNameLoc(),
                 Feature = findMark(Used)->getLocation();
  DeclarationScope::reportUnsupported(S, Feature, [&S, Used, Loc, Feature] {
    report(S, Loc, err_needs_unsupported) << Used;
    report(S, Feature, note_unsupported_here);
  });
}
