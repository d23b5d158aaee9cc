//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// What the conversion functions of a class offer.
///
//===----------------------------------------------------------------------===//

#include "clang/Sema/HLSLClasses.h"
#include "clang/Sema/HLSLConversions.h"
#include "clang/Sema/HLSLFlattening.h"
#include "clang/Sema/Initialization.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

bool hlsl::hasConversions(QualType T) {
  const CXXRecordDecl *Class = T->getAsCXXRecordDecl();
  return Class && isAggregate(T) && Class->hasDefinition() &&
         !Class->getVisibleConversionFunctions().empty();
}

QualType hlsl::getSoleNumericConversion(QualType T) {
  const CXXRecordDecl *Record = T->getAsCXXRecordDecl();
  if (!Record || !Record->hasDefinition())
    return {};
  QualType Only;
  for (const NamedDecl *D : Record->getVisibleConversionFunctions()) {
    const auto *Function = dyn_cast<CXXConversionDecl>(D->getUnderlyingDecl());
    if (!Function || Function->isExplicit())
      continue;
    QualType To = Function->getConversionType().getNonReferenceType();
    To = To.getCanonicalType().getUnqualifiedType();
    if (!NumericType::get(To) || (!Only.isNull() && Only != To))
      return {};
    Only = To;
  }
  return Only;
}

bool hlsl::hasCandidateFor(Sema &S, Expr *E, QualType To) {
  auto Entity =
      InitializedEntity::InitializeTemporary(getValueType(S.Context, To));
  auto How = InitializationKind::CreateCopy(E->getExprLoc(), E->getExprLoc());
  return hasCandidate(InitializationSequence(S, Entity, How, E));
}
