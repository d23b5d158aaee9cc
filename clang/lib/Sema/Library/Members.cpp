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
