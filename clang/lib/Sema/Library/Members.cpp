//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Builds the members of built-in objects that look like data and are calls.
///
//===----------------------------------------------------------------------===//

#include "Library.h"
#include "clang/Basic/DiagnosticSema.h"
#include "clang/Sema/HLSLLibraryLookup.h"
#include "clang/Sema/Lookup.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;
using namespace clang::hlsl::library;

static ExprResult buildCall(Sema &S, Expr *Base, FunctionDecl *Method,
                            SourceLocation Loc) {
  if (Base->isPRValue())
    Base = S.CreateMaterializeTemporaryExpr(Base->getType(), Base,
                                            /*BoundToLvalueReference=*/false);
  Expr *Callee = S.BuildMemberExpr(
      Base, /*IsArrow=*/false, Loc, NestedNameSpecifierLoc(), SourceLocation(),
      Method, DeclAccessPair::make(Method, AS_public),
      /*HadMultipleCandidates=*/false,
      DeclarationNameInfo(Method->getDeclName(), Loc), S.Context.BoundMemberTy,
      VK_PRValue, OK_Ordinary);
  return S.BuildCallToMemberFunction(/*S=*/nullptr, Callee, Loc, {}, Loc);
}

ExprResult hlsl::buildConstantBufferContents(Sema &S, Expr *Buffer) {
  if (S.RequireCompleteType(Buffer->getExprLoc(), Buffer->getType(),
                            diag::err_incomplete_type))
    return ExprError();
  NamedDecl *Conversion =
      *Buffer->getType()->getAsCXXRecordDecl()->conversion_begin();
  return buildCall(S, Buffer, Conversion->getAsFunction(), Buffer->getEndLoc());
}

Expr *hlsl::getObjectOfOperator(Sema &S, Expr *E, OverloadedOperatorKind Op) {
  const ResourceInfo *Resource =
      E->isTypeDependent() ? nullptr : getResourceInfo(E->getType());
  CXXRecordDecl *Contents =
      Resource && Resource->isConstantBuffer() && Op != OO_Equal
          ? Resource->Element->getAsCXXRecordDecl()
          : nullptr;
  if (!Contents || !S.isCompleteType(E->getExprLoc(), Resource->Element))
    return E;
  LookupResult Members(S, S.Context.DeclarationNames.getCXXOperatorName(Op),
                       E->getExprLoc(), Sema::LookupOrdinaryName);
  Members.suppressDiagnostics();
  ExprResult Object = S.LookupQualifiedName(Members, Contents)
                          ? buildConstantBufferContents(S, E)
                          : E;
  return Object.isUsable() ? Object.get() : E;
}

ExprResult hlsl::buildTextureMember(Sema &S, Expr *Base,
                                    const DeclarationNameInfo &Name) {
  const IdentifierInfo *Identifier = Name.getName().getAsIdentifierInfo();
  if (!Identifier ||
      !(Identifier->isStr("mips") || Identifier->isStr("sample")))
    return ExprEmpty();
  Object *Owner = getObject(Base->getType()->getAsCXXRecordDecl());
  NamedDecl *Placeholder =
      Owner ? findMember(Library::get(S.Context), *Owner, Identifier) : nullptr;
  if (!Placeholder)
    return ExprEmpty();
  auto Methods = getLibraryCandidates(
      S, cast<FunctionTemplateDecl>(Placeholder), /*TemplateArgs=*/nullptr, {});
  return buildCall(S, Base, Methods.front(), Name.getLoc());
}
