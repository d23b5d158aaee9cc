//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Two kinds of name that DXC finds outside their C++ scope: a `for` variable
/// before HLSL 2021, and a member of a constant buffer in a namespace.
///
//===----------------------------------------------------------------------===//

#include "clang/AST/Attr.h"
#include "clang/Basic/DiagnosticSema.h"
#include "clang/Basic/HLSLDiagnostics/Compatibility.h"
#include "clang/Sema/HLSLCompatibility.h"
#include "clang/Sema/HLSLConversions.h"
#include "clang/Sema/HLSLVariables.h"
#include "clang/Sema/Lookup.h"
#include "clang/Sema/Scope.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

static constexpr llvm::StringLiteral KeptMark = "outlives its loop";

static bool isKeptLoopVariable(const NamedDecl *D) {
  return llvm::any_of(D->specific_attrs<AnnotateAttr>(), [](const auto *A) {
    return A->getAnnotation() == KeptMark;
  });
}

static void replace(Sema &S, Scope *Block, NamedDecl *Old, SourceLocation Loc) {
  report(S, Loc, warn_for_redefinition) << Old;
  S.Diag(Old->getLocation(), diag::note_previous_definition);
  Block->RemoveDecl(Old);
  S.IdResolver.RemoveDecl(Old);
}

void hlsl::keepLoopVariables(Sema &S, Scope *Block, const ForStmt &Loop) {
  const auto *Declarations = dyn_cast_if_present<DeclStmt>(Loop.getInit());
  if (!Declarations || !isBefore2021(S.Context))
    return;
  for (Decl *D : Declarations->decls()) {
    auto *VD = dyn_cast<VarDecl>(D);
    if (!VD || !VD->getIdentifier() || VD->isInvalidDecl())
      continue;
    if (auto Old = S.IdResolver.begin(VD->getDeclName());
        Old != S.IdResolver.end() && Block->isDeclScope(*Old))
      replace(S, Block, *Old, VD->getLocation());
    VD->addAttr(AnnotateAttr::CreateImplicit(S.Context, KeptMark, nullptr, 0));
    Block->AddDecl(VD);
    S.IdResolver.AddDecl(VD);
  }
}

void hlsl::dropKeptLoopVariable(Sema &S, LookupResult &R, Scope *Block) {
  if (!R.isForRedeclaration() || !R.isSingleResult() || !Block ||
      !Block->isDeclScope(R.getFoundDecl()) ||
      !isKeptLoopVariable(R.getFoundDecl()))
    return;
  replace(S, Block, R.getFoundDecl(), R.getNameLoc());
  R.clear();
}

/// The members are visible in a namespace that source cannot name. In the
/// global one they would clash with variables that are declared there.
static IdentifierInfo *getMembersName(ASTContext &AST) {
  return &AST.Idents.get("buffer members");
}

static NamespaceDecl *findMembers(ASTContext &AST) {
  return AST.getTranslationUnitDecl()
      ->lookup(getMembersName(AST))
      .find_first<NamespaceDecl>();
}

void hlsl::exposeBufferMembers(Sema &S, HLSLBufferDecl &Buffer) {
  ASTContext &AST = S.Context;
  if (!Buffer.getRedeclContext()->isNamespace())
    return;
  NamespaceDecl *Members = findMembers(AST);
  if (!Members) {
    Members = NamespaceDecl::Create(AST, AST.getTranslationUnitDecl(),
                                    /*Inline=*/false, {}, {},
                                    getMembersName(AST), nullptr, false);
    Members->setImplicit();
    AST.getTranslationUnitDecl()->addDecl(Members);
  }
  for (Decl *D : Buffer.decls())
    if (auto *VD = dyn_cast<VarDecl>(D); VD && isUniform(VD))
      Members->makeDeclVisibleInContext(VD);
}

void hlsl::lookUpBufferMember(Sema &S, LookupResult &R) {
  if (!R.empty() || R.isForRedeclaration() ||
      R.getLookupKind() != Sema::LookupOrdinaryName)
    return;
  if (NamespaceDecl *Members = findMembers(S.Context)) {
    for (NamedDecl *Member : Members->lookup(R.getLookupName()))
      R.addDecl(Member);
    R.resolveKind();
  }
}
