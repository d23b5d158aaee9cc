//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Warnings about implicit conversions. Those that DXC gives are on by default;
/// the rest are Clang's, extended to vectors and matrices.
///
//===----------------------------------------------------------------------===//

#include "clang/Basic/DiagnosticSema.h"
#include "clang/Basic/HLSLDiagnostics/Expr.h"
#include "clang/Sema/HLSLConversions.h"
#include "clang/Sema/HLSLEnvironment.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

/// Without 16-bit types `half` is stored as `float`, and so loses nothing.
static unsigned getStoredWidth(const ASTContext &AST, QualType Element) {
  if (Element->isHalfType() && !AST.getLangOpts().NativeHalfType)
    return 32;
  return getNominalWidth(AST, Element);
}

static bool narrows(const ASTContext &AST, QualType From, QualType To) {
  return !To->isBooleanType() && !From->isEnumeralType() &&
         getStoredWidth(AST, To) < getStoredWidth(AST, From);
}

/// What Clang says about a scalar of unknown value; 0 if nothing.
static unsigned getElementWarning(const NumericType &From,
                                  const NumericType &To) {
  if (From.Element->isBooleanType() || To.Element->isBooleanType())
    return 0;
  if (From.isFloating() != To.isFloating())
    return From.isFloating() ? diag::warn_impcast_float_integer
                             : diag::warn_impcast_integer_float_precision;
  bool ChangesSign =
      From.Element->isSignedIntegerType() != To.Element->isSignedIntegerType();
  return ChangesSign ? diag::warn_impcast_integer_sign : 0;
}

void hlsl::diagnoseImplicitConversion(
    Sema &S, Expr *E, QualType ToType, SourceLocation Context,
    llvm::function_ref<void(Expr *, QualType)> CheckScalar) {
  const ASTContext &AST = S.Context;
  auto From = NumericType::get(E->getType());
  auto To = NumericType::get(ToType);
  if (!From || !To) {
    if (!ToType->isArrayType())
      CheckScalar(E, ToType);
    return;
  }
  if (Context.isInvalid() || E->isValueDependent())
    return;

  auto Warn = [&](const auto &Warning) {
    report(S, E->getExprLoc(), Warning)
        << E->getType().getUnqualifiedType() << ToType.getUnqualifiedType()
        << E->getSourceRange();
  };
  if (To->size() < From->size())
    Warn(warn_implicit_truncation);
  if (From->Element == To->Element)
    return;

  if (adaptsSilently(AST, E, To->Element))
    return;
  if (narrows(AST, From->Element, To->Element) && !E->isEvaluatable(AST))
    return Warn(warn_implicit_narrowing);
  if (From->Form == NumericType::Scalar)
    return CheckScalar(E, To->Element);
  if (unsigned Warning = getElementWarning(*From, *To);
      Warning && !isUntypedLiteral(AST, E))
    S.Diag(E->getExprLoc(), Warning)
        << E->getType().getUnqualifiedType() << ToType.getUnqualifiedType()
        << E->getSourceRange();
}
