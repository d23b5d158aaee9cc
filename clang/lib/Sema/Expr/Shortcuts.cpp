//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Quick tests that show one of Clang's costly checks to have nothing to find.
///
//===----------------------------------------------------------------------===//

#include "clang/AST/ExprCXX.h"
#include "clang/Sema/HLSLShortcuts.h"

using namespace clang;

bool hlsl::endsInReturn(const Decl *D) {
  const auto *Body = dyn_cast_or_null<CompoundStmt>(D->getBody());
  return Body && isa_and_nonnull<ReturnStmt>(Body->body_back());
}

/// Whether \p S is signed arithmetic, or runs code that is not among its
/// children.
static bool mayOverflowItself(const Stmt *S) {
  if (const auto *Binary = dyn_cast<BinaryOperator>(S)) {
    if (const auto *Compound = dyn_cast<CompoundAssignOperator>(S))
      return Compound->getComputationResultType()
          ->hasSignedIntegerRepresentation();
    return (Binary->isAdditiveOp() || Binary->isMultiplicativeOp() ||
            Binary->isShiftOp()) &&
           Binary->getType()->hasSignedIntegerRepresentation();
  }
  if (const auto *Unary = dyn_cast<UnaryOperator>(S))
    return Unary->canOverflow() &&
           Unary->getType()->hasSignedIntegerRepresentation();
  if (const auto *Call = dyn_cast<CallExpr>(S)) {
    const FunctionDecl *Callee = Call->getDirectCallee();
    return !Callee || (Callee->isConstexpr() && !Callee->isImplicit());
  }
  if (const auto *Construct = dyn_cast<CXXConstructExpr>(S))
    return !Construct->getConstructor()->isTrivial();
  if (const auto *Opaque = dyn_cast<OpaqueValueExpr>(S))
    return Opaque->getSourceExpr() &&
           hlsl::mayOverflow(Opaque->getSourceExpr());
  return isa<CXXDefaultArgExpr, CXXDefaultInitExpr>(S);
}

bool hlsl::mayOverflow(const Stmt *S) {
  return S &&
         (mayOverflowItself(S) || llvm::any_of(S->children(), mayOverflow));
}

bool hlsl::mayBeBuiltin(const FunctionDecl &FD) {
  const IdentifierInfo *Name = FD.getIdentifier();
  if (!FD.isImplicit())
    return true;
  return Name ? Name->getBuiltinID() != 0 : !isa<CXXMethodDecl>(FD);
}
