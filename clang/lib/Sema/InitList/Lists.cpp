//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Picks the rules for an initializer list, and builds constructors.
///
//===----------------------------------------------------------------------===//

#include "Lists.h"
#include "clang/Basic/DiagnosticSema.h"
#include "clang/Basic/HLSLDiagnostics/InitList.h"
#include "clang/Sema/HLSLClasses.h"
#include "clang/Sema/HLSLConversions.h"
#include "clang/Sema/HLSLFlattening.h"
#include "clang/Sema/HLSLInitList.h"
#include "clang/Sema/HLSLUnions.h"
#include "clang/Sema/Initialization.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

void hlsl::collectArguments(const InitListExpr *List,
                            SmallVectorImpl<Expr *> &Args) {
  for (Expr *Arg : List->inits()) {
    if (const auto *Inner = dyn_cast<InitListExpr>(Arg))
      collectArguments(Inner, Args);
    else
      Args.push_back(Arg);
  }
}

bool hlsl::initializesWhole(const ASTContext &AST, QualType From, QualType To) {
  auto Source = NumericType::get(From), Target = NumericType::get(To);
  if (Source && Target)
    return Source->hasShapeOf(*Target);
  return isSameValueType(AST, From, To);
}

ExprResult hlsl::convertElement(Sema &S, Expr *E, QualType To) {
  if (isBuiltinConversion(E->getType(), To))
    return convertImplicitly(S, E, To);
  return S.PerformCopyInitialization(
      InitializedEntity::InitializeTemporary(getValueType(S.Context, To)),
      E->getExprLoc(), E);
}

InitListExpr *hlsl::createList(const ASTContext &AST, QualType T,
                               ArrayRef<Expr *> Elements, SourceRange Braces) {
  auto *List =
      new (AST) InitListExpr(AST, Braces.getBegin(), Elements, Braces.getEnd());
  List->setType(getValueType(AST, T));
  return List;
}

QualType hlsl::withArraySize(const ASTContext &AST, QualType Unsized,
                             uint64_t Size) {
  return AST.getConstantArrayType(AST.getAsArrayType(Unsized)->getElementType(),
                                  llvm::APInt(64, Size), nullptr,
                                  ArraySizeModifier::Normal, 0);
}

bool hlsl::isInitListFor(QualType T, const Expr *E) {
  if (!isa<InitListExpr>(E) || E->isTypeDependent() || T->isDependentType() ||
      T->isReferenceType() || T->isVoidType())
    return false;
  return !hasConstructors(T);
}

/// A union has no one sequence of scalars that flattening could fill.
static bool isStrict(const Sema &S, QualType T) {
  return S.getLangOpts().getHLSLVersion() >= LangOptions::HLSL_202y ||
         containsUnion(T);
}

bool hlsl::mayInitializeWithList(Sema &S, QualType T, InitListExpr *List) {
  if (!S.isCompleteType(List->getBeginLoc(), T))
    return false;
  SmallVector<Expr *> Args;
  collectArguments(List, Args);
  Flattener Flat(S.Context);
  uint64_t Found = 0;
  for (const Expr *Arg : Args)
    Found = llvm::SaturatingAdd(Found, Flat.countLeaves(Arg->getType()));
  uint64_t Expected = Flat.countLeaves(T);
  return (isStrict(S, T) ? Found <= Expected : Found == Expected) ||
         fitsAmongClasses(S, T, List) || leavesOutOnlyDefaults(S, T, List);
}

static bool checkNoDesignators(Sema &S, const InitListExpr *List) {
  SmallVector<Expr *> Args;
  collectArguments(List, Args);
  auto *Found = llvm::find_if(Args, llvm::IsaPred<DesignatedInitExpr>);
  if (Found == Args.end())
    return true;
  report(S, (*Found)->getBeginLoc(), err_designator);
  return false;
}

static void warnAboutFlattening(Sema &S, const InitListExpr *Semantic) {
  SourceLocation Loc = Semantic->getLBraceLoc();
  if (isIgnored(S.getDiagnostics(), Loc, warn_flattened_init) ||
      !dependsOnFlattening(S, Semantic))
    return;
  // An edit that suits one instance of a template may not suit the next.
  SmallVector<FixItHint> Edits;
  if (!S.inTemplateInstantiation())
    Edits = getBracingFixIts(S.Context, Semantic).value_or(Edits);
  report(S, Loc, warn_flattened_init) << Semantic->getType() << Edits;
}

ExprResult hlsl::buildInitList(Sema &S, QualType &T, InitListExpr *List) {
  if (InitListExpr *Written = List->getSyntacticForm())
    List = Written;
  QualType Sized = T->isIncompleteArrayType()
                       ? S.Context.getAsArrayType(T)->getElementType()
                       : T;
  if (S.RequireCompleteType(List->getBeginLoc(), Sized,
                            diag::err_init_incomplete_type) ||
      !checkNoDesignators(S, List))
    return ExprError();

  // A template's instance may have constructors that its name did not show.
  if (hasConstructors(T))
    return convertElement(S, List, T);
  requireDestructor(S, Sized, List->getBeginLoc());
  bool FollowsCXX = isStrict(S, T) || leavesOutOnlyDefaults(S, T, List);
  ExprResult Result =
      FollowsCXX ? buildStrictList(S, T, List) : buildFlattenedList(S, T, List);
  if (auto *Semantic = dyn_cast_if_present<InitListExpr>(Result.get())) {
    Semantic->setSyntacticForm(List);
    if (!FollowsCXX)
      warnAboutFlattening(S, Semantic);
  }
  return Result;
}

/// Keeps vector arguments whole, which is the common case and the cheapest.
/// Null unless all are numeric and their sizes add up.
static InitListExpr *concatenate(Sema &S, QualType T, InitListExpr *Written) {
  const ASTContext &AST = S.Context;
  NumericType Whole = *NumericType::get(T);
  unsigned Found = 0;
  for (const Expr *Arg : Written->inits()) {
    std::optional<NumericType> Part = NumericType::get(Arg->getType());
    if (!Part || Part->Element->isScopedEnumeralType())
      return nullptr;
    Found += Part->size();
  }
  if (Found != Whole.size())
    return nullptr;

  SmallVector<Expr *, 4> Parts;
  for (Expr *Arg : Written->inits()) {
    unsigned Size = NumericType::get(Arg->getType())->size();
    Parts.push_back(buildIntendedConversion(
        S, Arg,
        Size == 1 ? Whole.Element : AST.getExtVectorType(Whole.Element, Size)));
  }
  return createList(AST, T, Parts, Written->getSourceRange());
}

ExprResult hlsl::buildConstructorList(Sema &S, QualType T, SourceRange Parens,
                                      MultiExprArg Args) {
  const ASTContext &AST = S.Context;
  std::optional<NumericType> Whole = NumericType::get(T);
  if (!Whole || Whole->Form == NumericType::Scalar || Args.empty() ||
      Expr::hasAnyTypeDependentArguments(Args))
    return ExprEmpty();
  // Instantiating a template hands the arguments back as one list.
  auto *Written = Args.size() == 1 ? dyn_cast<InitListExpr>(Args[0])
                                   : createList(AST, AST.VoidTy, Args, Parens);
  if (!Written)
    return ExprEmpty();

  for (auto [I, Arg] : llvm::enumerate(Written->inits())) {
    QualType Number = getSoleNumericConversion(Arg->getType());
    if (Number.isNull())
      continue;
    ExprResult Converted = convertElement(S, Arg, Number);
    if (Converted.isInvalid())
      return ExprError();
    Written->setInit(I, Converted.get());
  }
  ExprResult Result = concatenate(S, T, Written);
  if (!Result.get())
    Result = buildFlattenedList(S, T, Written);
  if (Result.isUsable())
    Result.getAs<InitListExpr>()->setSyntacticForm(Written);
  return Result;
}
