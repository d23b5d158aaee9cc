//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// An array argument is a value, but C++ deduces from a pointer to its first
/// element. So the template arguments of such a call are deduced here, and
/// handed on as if they had been written.
///
//===----------------------------------------------------------------------===//

#include "clang/AST/DeclTemplate.h"
#include "clang/Sema/HLSLConversions.h"
#include "clang/Sema/HLSLExpr.h"
#include "clang/Sema/Sema.h"
#include "clang/Sema/Template.h"
#include "clang/Sema/TemplateDeduction.h"

using namespace clang;
using namespace clang::hlsl;

static bool takesArrayValue(const ParmVarDecl *Parameter, const Expr *Arg) {
  QualType Written = Parameter->getOriginalType();
  return Arg->getType()->isConstantArrayType() && !isa<StringLiteral>(Arg) &&
         Written->isDependentType() && !Written->isPointerOrReferenceType() &&
         !Written->isIncompleteArrayType() && !Parameter->isParameterPack();
}

QualType hlsl::asPlainArray(const ASTContext &AST, QualType T) {
  const auto *Parameter = dyn_cast<ArrayParameterType>(T.getCanonicalType());
  return Parameter ? AST.getQualifiedType(Parameter->getConstantArrayType(AST),
                                          T.getQualifiers())
                   : T;
}

static QualType getDeducedFrom(const ASTContext &AST, const Expr *Arg) {
  return asPlainArray(AST, getValueType(AST, Arg->getType()));
}

QualType hlsl::deduceArrayCopy(Sema &S, QualType Written, const Expr *Init) {
  const auto *Auto = dyn_cast<AutoType>(Written);
  if (const auto *Parens = dyn_cast<ParenListExpr>(Init);
      Parens && Parens->getNumExprs() == 1)
    Init = Parens->getExpr(0);
  // The iterators of a range-based `for` are pointers into its range.
  const auto *Name = dyn_cast<DeclRefExpr>(Init);
  if (!Auto || Auto->isDecltypeAuto() ||
      (Name && Name->getDecl()->isImplicit() &&
       Name->getDecl()->getName().starts_with("__range")) ||
      Init->isTypeDependent() || Init->getType().isNull() ||
      !Init->getType()->isConstantArrayType() || isa<StringLiteral>(Init))
    return {};
  return S.Context.getQualifiedType(getDeducedFrom(S.Context, Init),
                                    Written.getQualifiers());
}

std::optional<TemplateArgumentListInfo>
hlsl::deduceFromArrayValues(Sema &S, FunctionTemplateDecl *Template,
                            const TemplateArgumentListInfo *Explicit,
                            ArrayRef<Expr *> Args) {
  const ASTContext &AST = S.Context;
  auto Pairs = llvm::zip(Template->getTemplatedDecl()->parameters(), Args);
  if (llvm::none_of(
          Pairs, [](auto Pair) { return std::apply(takesArrayValue, Pair); }))
    return std::nullopt;

  // Where arguments disagree the first decides, and the others must convert.
  TemplateParameterList *Parameters = Template->getTemplateParameters();
  SourceLocation Loc = Args.front()->getBeginLoc();
  SmallVector<DeducedTemplateArgument> Deduced(Parameters->size());
  for (auto [Parameter, Arg] : Pairs) {
    if (Parameter->isParameterPack() || isa<InitListExpr>(Arg))
      continue;
    TemplateArgument Pattern(
        getValueType(AST, Parameter->getOriginalType().getNonReferenceType()));
    TemplateArgument Given(getDeducedFrom(AST, Arg));
    sema::TemplateDeductionInfo Info(Loc, Parameters->getDepth());
    SmallVector<DeducedTemplateArgument> Attempt = Deduced;
    if (S.DeduceTemplateArguments(Parameters, Pattern, Given, Info, Attempt,
                                  /*NumberOfArgumentsMustMatch=*/true) ==
        TemplateDeductionResult::Success)
      Deduced = std::move(Attempt);
  }

  TemplateArgumentListInfo Result =
      Explicit ? *Explicit : TemplateArgumentListInfo(Loc, Loc);
  for (size_t I = Result.size(); I < Deduced.size() && !Deduced[I].isNull();
       ++I)
    Result.addArgument(S.getTrivialTemplateArgumentLoc(
        Deduced[I], Deduced[I].getNonTypeTemplateArgumentType(), Loc));
  return Result;
}
