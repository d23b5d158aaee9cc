//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Under -Gec a shader may assign to a uniform variable. Such a variable is
/// replaced by a static one that starts with its value.
///
//===----------------------------------------------------------------------===//

#include "clang/AST/Attr.h"
#include "clang/AST/DynamicRecursiveASTVisitor.h"
#include "clang/Basic/HLSLCompilation.h"
#include "clang/Sema/HLSLCompatibility.h"
#include "clang/Sema/HLSLConversions.h"
#include "clang/Sema/HLSLVariables.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

static constexpr llvm::StringLiteral CopyMark = "writable copy";

static VarDecl *findCopy(const Decl *Uniform) {
  for (const auto *A : Uniform->specific_attrs<AnnotateAttr>())
    if (A->getAnnotation() == CopyMark)
      return cast<VarDecl>(cast<DeclRefExpr>(*A->args_begin())->getDecl());
  return nullptr;
}

static Expr *makeName(ASTContext &AST, VarDecl *VD) {
  return new (AST) DeclRefExpr(AST, VD, /*RefersToEnclosing=*/false,
                               VD->getType(), VK_LValue, VD->getLocation());
}

VarDecl *hlsl::getWritableCopy(Sema &S, VarDecl *VD) {
  assert(isUniform(VD) && "any other variable is writable itself");
  if (VarDecl *Known = findCopy(VD))
    return Known;
  ASTContext &AST = S.Context;
  TranslationUnitDecl *Unit = AST.getTranslationUnitDecl();
  QualType T = getValueType(AST, VD->getType());
  SourceLocation Loc = VD->getLocation();
  auto *Copy = VarDecl::Create(
      AST, Unit, Loc, Loc, &AST.Idents.get(VD->getName().str() + ".copy"), T,
      AST.getTrivialTypeSourceInfo(T, Loc), SC_Static);
  Copy->setImplicit();
  Copy->setIsUsed();
  Copy->setInit(createImplicitCast(AST, makeName(AST, VD), T,
                                   T->isArrayType() ? CK_HLSLArrayRValue
                                                    : CK_LValueToRValue));
  Unit->addHiddenDecl(Copy);
  Expr *Name = makeName(AST, Copy);
  VD->addAttr(AnnotateAttr::CreateImplicit(AST, CopyMark, &Name, 1));
  return Copy;
}

namespace {
struct Redirector : DynamicRecursiveASTVisitor {
  Redirector() { ShouldVisitTemplateInstantiations = true; }

  bool VisitDeclRefExpr(DeclRefExpr *Name) override {
    if (VarDecl *Copy = findCopy(Name->getDecl()))
      Name->setDecl(Copy);
    return true;
  }
  bool TraverseInitListExpr(InitListExpr *List) override {
    for (Expr *Element : List->inits())
      TraverseStmt(Element);
    return true;
  }
  bool VisitOpaqueValueExpr(OpaqueValueExpr *Shared) override {
    return !Seen.insert(Shared).second || TraverseStmt(Shared->getSourceExpr());
  }

  llvm::SmallPtrSet<const OpaqueValueExpr *, 16> Seen;
};
} // namespace

void hlsl::redirectToWritableCopies(Sema &S) {
  // The visitor skips the copies' own initializers, since they are implicit.
  if (getOptions(S).Legacy)
    Redirector().TraverseAST(S.Context);
}
