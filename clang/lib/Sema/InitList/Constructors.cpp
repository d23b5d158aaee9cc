//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Builds the constructors of vectors and matrices.
///
//===----------------------------------------------------------------------===//

#include "Lists.h"
#include "clang/AST/ExprCXX.h"
#include "clang/Sema/HLSLClasses.h"
#include "clang/Sema/HLSLConversions.h"
#include "clang/Sema/HLSLInitList.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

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

static ExprResult buildConstructorList(Sema &S, QualType T, SourceRange Parens,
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

ExprResult hlsl::buildConstructor(Sema &S, TypeSourceInfo *Written,
                                  SourceRange Parens, MultiExprArg Args) {
  ExprResult List = buildConstructorList(S, Written->getType(), Parens, Args);
  if (!List.isUsable())
    return List;
  return CXXFunctionalCastExpr::Create(S.Context, List.get()->getType(),
                                       VK_PRValue, Written, CK_NoOp, List.get(),
                                       nullptr, S.CurFPFeatureOverrides(),
                                       Parens.getBegin(), Parens.getEnd());
}
