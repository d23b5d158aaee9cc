//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// What the two kinds of initializer list share.
///
//===----------------------------------------------------------------------===//

#include "Lists.h"
#include "clang/Basic/DiagnosticSema.h"
#include "clang/Basic/HLSLDiagnostics/InitList.h"
#include "clang/Sema/HLSLCasts.h"
#include "clang/Sema/HLSLClasses.h"
#include "clang/Sema/HLSLConversions.h"
#include "clang/Sema/HLSLEnvironment.h"
#include "clang/Sema/HLSLInitList.h"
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

static bool checkNoDesignators(Sema &S, const InitListExpr *List) {
  SmallVector<Expr *> Args;
  collectArguments(List, Args);
  auto *Found = llvm::find_if(Args, llvm::IsaPred<DesignatedInitExpr>);
  if (Found == Args.end())
    return true;
  report(S, (*Found)->getBeginLoc(), err_designator);
  return false;
}

static ExprResult buildList(Sema &S, QualType &T, InitListExpr *List,
                            ListRules Build) {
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
  ExprResult Result = Build(S, T, List);
  if (auto *Semantic = dyn_cast_if_present<InitListExpr>(Result.get()))
    Semantic->setSyntacticForm(List);
  return Result.isUsable() ? prepareList(S, Result.get()) : Result;
}

bool hlsl::isListInitialization(const InitializedEntity &Entity,
                                MultiExprArg Args) {
  return hasOneInitializer(Entity, Args) &&
         isInitListFor(Entity.getType().getNonReferenceType(), Args[0]) &&
         !getOutParameter(Entity, Args);
}

bool hlsl::hasStrictLists(const LangOptions &Options) {
  return Options.getHLSLVersion() >= LangOptions::HLSL_202y;
}

ExprResult hlsl::initializeWithList(Sema &S, const InitializedEntity &Entity,
                                    SourceLocation Loc, Expr *List,
                                    QualType *ResultType, ListRules Build) {
  QualType T = getInitializedType(S.Context, Entity, List);
  ExprResult Value = buildList(S, T, cast<InitListExpr>(List), Build);
  return finishInitialization(S, Entity, Loc, Value, T, ResultType);
}
