//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// What a captured name means inside a lambda.
///
//===----------------------------------------------------------------------===//

#include "clang/Sema/HLSLClasses.h"
#include "clang/Sema/HLSLReferences.h"
#include "clang/Sema/Initialization.h"
#include "clang/Sema/ScopeInfo.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

static bool isCopied(Sema &S, ValueDecl *D) {
  for (sema::FunctionScopeInfo *Scope : llvm::reverse(S.FunctionScopes)) {
    auto *Lambda = dyn_cast<sema::LambdaScopeInfo>(Scope);
    if (!Lambda || !Lambda->CallOperator ||
        Lambda->CallOperator->Encloses(D->getDeclContext()))
      return false;
    if (Lambda->isCaptured(D)
            ? Lambda->getCapture(D).isCopyCapture()
            : Lambda->ImpCaptureStyle ==
                  sema::CapturingScopeInfo::ImpCap_LambdaByval)
      return Lambda->AfterParameterList;
  }
  return false;
}

void hlsl::matchCaptureSpace(const InitializedEntity &Entity, Expr *Init) {
  QualType T = Entity.getType();
  if (Entity.getKind() == InitializedEntity::EK_LambdaCapture &&
      T->isReferenceType() && T->getPointeeType().hasAddressSpace() &&
      isa<DeclRefExpr>(Init) && !Init->getType().hasAddressSpace())
    Init->setType(T->getPointeeType());
}

QualType hlsl::dropSpaceOfCopiedCapture(Sema &S, ValueDecl *D, QualType T) {
  if (!T.hasAddressSpace() || !D->getDeclContext()->isFunctionOrMethod() ||
      !(D->getType()->isReferenceType() || isa<BindingDecl>(D)) ||
      !isCopied(S, D))
    return T;
  return removeSpace(S.Context, T);
}
