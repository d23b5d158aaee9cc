//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Names one part of a struct, an array, a vector or a matrix.
///
//===----------------------------------------------------------------------===//

#include "clang/Sema/DeclSpec.h"
#include "clang/Sema/HLSLFlattening.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

Expr *hlsl::buildField(Sema &S, Expr *Record, FieldDecl *Field) {
  SourceLocation Loc = Record->getExprLoc();
  return S
      .BuildFieldReferenceExpr(Record, /*IsArrow=*/false, Loc, CXXScopeSpec(),
                               Field, DeclAccessPair::make(Field, AS_public),
                               {Field->getDeclName(), Loc})
      .get();
}

Expr *hlsl::buildBase(Sema &S, Expr *Derived, QualType Base) {
  QualType From = Derived->getType();
  CXXCastPath Path;
  // Flattening reaches a direct base even if it is private or ambiguous.
  for (CXXBaseSpecifier &Direct : From->getAsCXXRecordDecl()->bases())
    if (S.Context.hasSameType(Direct.getType(), Base))
      Path = {&Direct};
  if (Path.empty() &&
      S.CheckDerivedToBaseConversion(From, Base, Derived->getExprLoc(),
                                     Derived->getSourceRange(), &Path))
    return nullptr;
  return ImplicitCastExpr::Create(
      S.Context, S.Context.getQualifiedType(Base, From.getQualifiers()),
      CK_DerivedToBase, Derived, &Path, Derived->getValueKind(), {});
}

Expr *hlsl::buildElementAt(Sema &S, Expr *Whole, uint64_t Index) {
  SourceLocation Loc = Whole->getExprLoc();
  Expr *Position = IntegerLiteral::Create(S.Context, llvm::APInt(32, Index),
                                          S.Context.IntTy, {});
  ExprResult Element =
      S.ActOnArraySubscriptExpr(nullptr, Whole, Loc, Position, Loc);
  assert(Element.isUsable() && "the type has no such element");
  return S.CheckPlaceholderExpr(Element.get()).get();
}
