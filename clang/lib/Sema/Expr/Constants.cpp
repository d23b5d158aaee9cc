//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Constants that are not integers.
///
//===----------------------------------------------------------------------===//

#include "clang/Sema/HLSLExpr.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

void hlsl::allowInConstantExpressions(VarDecl *Variable) {
  QualType T = Variable->getType();
  const Expr *Init = Variable->getInit();
  if (Variable->isInvalidDecl() || isa<ParmVarDecl>(Variable) || !Init ||
      !T.isConstQualified() || T.hasAddressSpace() || T->isDependentType() ||
      T->isIntegralOrEnumerationType() || Init->isValueDependent())
    return;
  SmallVector<PartialDiagnosticAt, 0> Ignored;
  // Clang has tried to evaluate a global already.
  if (Variable->hasGlobalStorage()
          ? Variable->hasConstantInitialization()
          : Variable->checkForConstantInitialization(Ignored))
    Variable->setConstexpr(true);
}
