//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The adapter for deduction across address spaces.
///
//===----------------------------------------------------------------------===//

#include "Hook.h"
#include "clang/Sema/HLSLReferences.h"
#include "clang/Sema/Sema.h"
#include "clang/Sema/TemplateDeduction.h"

using namespace clang;
using namespace clang::hlsl;

HLSL_DEFINE_HOOK(
    DeduceTemplateArguments, TemplateDeductionResult, Sema &S,
    FunctionTemplateDecl *Template, TemplateArgumentListInfo *Explicit,
    ArrayRef<Expr *> Args, FunctionDecl *&Specialization,
    sema::TemplateDeductionInfo &Info, bool PartialOverloading,
    bool AggregateDeduction, bool PartialOrdering, QualType ObjectType,
    Expr::Classification ObjectKind, bool ForAddress,
    llvm::function_ref<bool(ArrayRef<QualType>, bool)> CheckNonDependent) {
  auto Deduce = [&](TemplateArgumentListInfo *Given, ArrayRef<Expr *> Operands,
                    FunctionDecl *&Result, sema::TemplateDeductionInfo &Notes,
                    bool IsProbe) {
    return upstream::DeduceTemplateArguments(
        S, Template, Given, Operands, Result, Notes, PartialOverloading,
        AggregateDeduction, PartialOrdering, ObjectType, ObjectKind, ForAddress,
        [&](ArrayRef<QualType> Params, bool OnlyNonUserDefined) {
          return !IsProbe && CheckNonDependent(Params, OnlyNonUserDefined);
        });
  };

  TemplateDeductionResult Result =
      Deduce(Explicit, Args, Specialization, Info, /*IsProbe=*/false);
  if (!S.getLangOpts().HLSL || Result != TemplateDeductionResult::Inconsistent)
    return Result;
  return deduceAcrossSpaces(S, Template, Explicit, Args, Specialization, Info,
                            Deduce);
}
