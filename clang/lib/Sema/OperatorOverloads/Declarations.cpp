//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Which operators  a shader may declare.
///
//===----------------------------------------------------------------------===//

#include "clang/AST/ExprCXX.h"
#include "clang/Basic/HLSLDiagnostics/OperatorOverloads.h"
#include "clang/Sema/HLSLOperatorOverloads.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

static bool allocates(OverloadedOperatorKind Operator) {
  return Operator == OO_New || Operator == OO_Array_New ||
         Operator == OO_Delete || Operator == OO_Array_Delete;
}

/// These return references by convention, which HLSL 2021 lacks.
static bool needsReferences(OverloadedOperatorKind Operator) {
  return CXXOperatorCallExpr::isAssignmentOp(Operator) ||
         Operator == OO_PlusPlus || Operator == OO_MinusMinus ||
         Operator == OO_Arrow || Operator == OO_ArrowStar;
}

bool hlsl::checkOperatorDeclaration(Sema &S, const FunctionDecl *FD) {
  if (FD->isImplicit() || S.inTemplateInstantiation())
    return true;
  SourceLocation Loc = FD->getLocation();

  OverloadedOperatorKind Operator = FD->getOverloadedOperator();
  if (allocates(Operator)) {
    report(S, Loc, err_operator_allocates) << FD;
    return false;
  }
  if (Operator == OO_None ||
      S.getLangOpts().getHLSLVersion() >= LangOptions::HLSL_202x)
    return true;
  if (needsReferences(Operator)) {
    report(S, Loc, err_operator_needs_202x) << FD;
    return false;
  }
  if (!isa<CXXMethodDecl>(FD))
    report(S, Loc, warn_non_member_operator);
  return true;
}
