//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Warns where a resource is copied between a `globallycoherent` declaration
/// and a plain one. The copy names the same resource, so nothing changes.
///
//===----------------------------------------------------------------------===//

#include "clang/Basic/HLSLDiagnostics/Expr.h"
#include "clang/Sema/HLSLAttributes.h"
#include "clang/Sema/HLSLExpr.h"
#include "clang/Sema/HLSLLibrary.h"
#include "clang/Sema/Initialization.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

static bool isUAV(const ASTContext &AST, QualType T) {
  if (T.isNull() || T->isDependentType())
    return false;
  const ResourceInfo *Resource =
      getResourceInfo(AST.getBaseElementType(T.getNonReferenceType()));
  return Resource && Resource->Class == llvm::dxil::ResourceClass::UAV;
}

/// Nothing if \p D takes its type from elsewhere, and so suits either kind.
static std::optional<bool> isCoherent(const ValueDecl *D) {
  if (!D || D->isImplicit())
    return std::nullopt;
  const auto *Function = dyn_cast<FunctionDecl>(D);
  QualType T = Function ? Function->getReturnType() : D->getType();
  if (hasModifier(D, T, AttrId::GloballyCoherent))
    return true;
  const Type *Element = T.getNonReferenceType().getTypePtr();
  while (const auto *Array = dyn_cast<ArrayType>(Element))
    Element = Array->getElementType().getTypePtr();
  if (Element->getAs<SubstTemplateTypeParmType>() || T->getContainedAutoType())
    return std::nullopt;
  return false;
}

/// The declaration that \p E takes a resource from. A heap has none.
static const ValueDecl *getOrigin(const Expr *E) {
  E = E->IgnoreUnlessSpelledInSource();
  if (const auto *Element = dyn_cast<ArraySubscriptExpr>(E))
    return getOrigin(Element->getBase());
  if (const auto *Name = dyn_cast<DeclRefExpr>(E))
    return Name->getDecl();
  if (const auto *Member = dyn_cast<MemberExpr>(E))
    return Member->getMemberDecl();
  const auto *Call = dyn_cast<CallExpr>(E);
  return Call ? Call->getDirectCallee() : nullptr;
}

static void compare(Sema &S, const ValueDecl *Target, const Expr *Source) {
  std::optional<bool> To = isCoherent(Target);
  std::optional<bool> From = To ? isCoherent(getOrigin(Source)) : std::nullopt;
  if (From && From != To)
    report(S, Source->getExprLoc(), warn_coherence_mismatch)
        << Source->getType().getUnqualifiedType() << *To
        << Source->getSourceRange();
}

void hlsl::diagnoseCoherence(Sema &S, const InitializedEntity &Entity,
                             const Expr *Source) {
  if (!isUAV(S.Context, Source->getType()))
    return;
  const ValueDecl *Target = Entity.getKind() == InitializedEntity::EK_Result
                                ? S.getCurFunctionDecl()
                                : Entity.getDecl();
  // The copy constructor and the library's functions take either kind.
  if (!isa_and_present<ParmVarDecl>(Target) ||
      !cast<Decl>(Target->getDeclContext())->isImplicit())
    compare(S, Target, Source);
}

void hlsl::diagnoseCoherence(Sema &S, const Expr *Target, const Expr *Source) {
  if (isUAV(S.Context, Source->getType()) &&
      isUAV(S.Context, Target->getType()))
    compare(S, getOrigin(Target), Source);
}
