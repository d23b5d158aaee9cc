//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Warns of a comma expression where a constructor was meant.
///
//===----------------------------------------------------------------------===//

#include "clang/Basic/HLSLDiagnostics/Expr.h"
#include "clang/Sema/HLSLCasts.h"
#include "clang/Sema/HLSLConversions.h"
#include "clang/Sema/HLSLExpr.h"
#include "clang/Sema/Initialization.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

void hlsl::diagnoseCommaInInitializer(Sema &S, const InitializedEntity &Entity,
                                      Expr *Init) {
  const auto *Comma = dyn_cast<BinaryOperator>(Init->IgnoreParens());
  if (Comma && Comma->isCommaOp() && !S.inTemplateInstantiation() &&
      !getOutParameter(Entity, Init) &&
      (isNumericInitialization(Entity, Init) ||
       isAggregateInitialization(S.Context, Entity, Init)))
    report(S, Comma->getExprLoc(), warn_comma_in_init)
        << Init->getSourceRange();
}
