//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// `this` is a reference in HLSL. These functions adapt it where Clang expects
/// a pointer.
///
//===----------------------------------------------------------------------===//

#include "clang/AST/ASTLambda.h"
#include "clang/Sema/HLSLClasses.h"
#include "clang/Sema/ScopeInfo.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

/// The object of the method around the lambdas that are being read.
static QualType getEnclosingObject(Sema &S) {
  const DeclContext *Outer = S.getFunctionLevelDeclContext();
  if (const auto *Method = dyn_cast<CXXMethodDecl>(Outer))
    return Method->isImplicitObjectMemberFunction()
               ? Method->getFunctionObjectParameterType()
               : QualType();
  // The lambda stands in the initializer of a field.
  if (const auto *Class = dyn_cast<CXXRecordDecl>(Outer))
    return S.Context.getCanonicalTagType(Class);
  return {};
}

static QualType getCopiedObject(QualType Object, bool IsConst) {
  Object = Object.getUnqualifiedType();
  return IsConst ? Object.withConst() : Object;
}

/// The type of the copy of \p Object that \p Lambda captures, or null.
static QualType findCopy(Sema &S, const CXXMethodDecl *Lambda,
                         QualType Object) {
  for (sema::FunctionScopeInfo *Scope : S.FunctionScopes)
    if (auto *Open = dyn_cast<sema::LambdaScopeInfo>(Scope);
        Open && Open->CallOperator == Lambda)
      return Open->isCXXThisCaptured() &&
                     Open->getCXXThisCapture().isCopyCapture()
                 ? getCopiedObject(Object, !Open->Mutable)
                 : QualType();
  for (const LambdaCapture &Capture : Lambda->getParent()->captures())
    if (Capture.getCaptureKind() == LCK_StarThis)
      return getCopiedObject(Object, Lambda->isConst());
  return {};
}

QualType hlsl::getThisTypeInLambda(Sema &S) {
  QualType Object = getEnclosingObject(S);
  for (DeclContext *Inner = S.CurContext;
       !Object.isNull() && isLambdaCallOperator(Inner);
       Inner = getLambdaAwareParentOfDeclContext(Inner))
    if (QualType Copy = findCopy(S, cast<CXXMethodDecl>(Inner), Object);
        !Copy.isNull())
      return Copy;
  return Object;
}

void hlsl::retypeThisCaptures(Sema &S, SourceLocation Requested) {
  ArrayRef<sema::FunctionScopeInfo *> Scopes = S.FunctionScopes;
  size_t Lambdas = llvm::find_if_not(llvm::reverse(Scopes),
                                     llvm::IsaPred<sema::LambdaScopeInfo>) -
                   Scopes.rbegin();
  QualType Object = Lambdas ? getEnclosingObject(S) : QualType();
  for (sema::FunctionScopeInfo *Scope : Scopes.take_back(Lambdas)) {
    auto *Lambda = cast<sema::LambdaScopeInfo>(Scope);
    if (!Lambda->isCXXThisCaptured() || Object.isNull())
      continue;
    sema::Capture &This = Lambda->getCXXThisCapture();
    // Clang hands an inner lambda's `*this` on to the outer ones as a copy too.
    if (Scope != Scopes.back() && This.getLocation() == Requested)
      This.Kind = sema::Capture::Cap_ByRef;
    if (This.isReferenceCapture()) {
      This.CaptureType = S.Context.getLValueReferenceType(Object);
      continue;
    }
    This.CaptureType = Object.getUnqualifiedType();
    Object = getCopiedObject(Object, !Lambda->Mutable);
  }
}

Expr *hlsl::makeThisEvaluable(Sema &S, Expr *This) {
  const auto *Function = dyn_cast<FunctionDecl>(S.CurContext);
  QualType T = This->getType();
  if ((Function && !Function->isConstexpr()) || !isa<CXXThisExpr>(This) ||
      T->isPointerType() || S.CurContext->isDependentContext() ||
      S.isUnevaluatedContext())
    return This;
  This->setType(S.Context.getPointerType(T));
  This->setValueKind(VK_PRValue);
  return UnaryOperator::Create(S.Context, This, UO_Deref, T, VK_LValue,
                               OK_Ordinary, This->getExprLoc(),
                               /*CanOverflow=*/false, {});
}
