//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Finds the constructors and assignments that copy the elements of an array.
///
//===----------------------------------------------------------------------===//

#include "clang/AST/Attr.h"
#include "clang/Sema/HLSLClasses.h"
#include "clang/Sema/Initialization.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

/// A copy depends only on the class and on the kind of its source, so the class
/// keeps it, in an annotation of this name.
static std::string getCopyName(const Expr *Source, bool IsAssignment) {
  bool IsConst = Source->getType().getCanonicalType().isConstQualified();
  return (Twine(IsAssignment ? "assign" : "construct") +
          (IsConst ? ".const" : "") + (Source->isLValue() ? "" : ".moved"))
      .str();
}

static CXXRecordDecl *getCopiedClass(const Expr *Source) {
  CXXRecordDecl *Class = Source->getType()->isArrayType()
                             ? getElementClass(Source->getType())
                             : nullptr;
  return Class && !Class->isTriviallyCopyable() ? Class : nullptr;
}

std::optional<ElementCopy> hlsl::getElementCopy(const Expr *Source,
                                                bool IsAssignment) {
  const CXXRecordDecl *Class = getCopiedClass(Source);
  if (!Class)
    return std::nullopt;
  std::string Name = getCopyName(Source, IsAssignment);
  for (const auto *Kept : Class->specific_attrs<AnnotateAttr>())
    if (Kept->getAnnotation() == Name) {
      ArrayRef<Expr *> Parts =
          cast<ParenListExpr>(*Kept->args_begin())->exprs();
      return {{IsAssignment ? cast<OpaqueValueExpr>(Parts[0]) : nullptr,
               cast<OpaqueValueExpr>(Parts[1]), Parts[2]}};
    }
  return std::nullopt;
}

void hlsl::prepareElementCopy(Sema &S, const Expr *Source, bool IsAssignment) {
  CXXRecordDecl *Class = getCopiedClass(Source);
  // Nothing is instantiated for code that will not run.
  if (!Class || S.CurContext->isDependentContext() ||
      S.isUnevaluatedContext() || getElementCopy(Source, IsAssignment))
    return;
  ASTContext &AST = S.Context;
  SourceLocation Loc = Source->getExprLoc();
  QualType T = AST.getCanonicalTagType(Class);
  bool IsConst = Source->getType().getCanonicalType().isConstQualified();
  Expr *To = new (AST) OpaqueValueExpr(Loc, T, VK_LValue);
  Expr *From =
      new (AST) OpaqueValueExpr(Loc, IsConst ? T.withConst() : T,
                                Source->isLValue() ? VK_LValue : VK_XValue);
  ExprResult Operation =
      IsAssignment ? S.BuildBinOp(/*S=*/nullptr, Loc, BO_Assign, To, From)
                   : S.PerformCopyInitialization(
                         InitializedEntity::InitializeTemporary(T), Loc, From);
  if (!Operation.isUsable())
    return;
  // Only within one expression does a precompiled header keep nodes shared.
  Expr *Parts =
      ParenListExpr::Create(AST, Loc, {To, From, Operation.get()}, Loc);
  Class->addAttr(AnnotateAttr::CreateImplicit(
      AST, getCopyName(Source, IsAssignment), &Parts, 1));
}
