//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Checks the operands that a cast or a list takes apart.
///
//===----------------------------------------------------------------------===//

#include "clang/Basic/DiagnosticSema.h"
#include "clang/Basic/HLSLDiagnostics/Unions.h"
#include "clang/Sema/HLSLConversions.h"
#include "clang/Sema/HLSLEnvironment.h"
#include "clang/Sema/HLSLFlattening.h"
#include "clang/Sema/Sema.h"
#include "llvm/ADT/SmallPtrSet.h"

using namespace clang;
using namespace clang::hlsl;

bool hlsl::anyPart(QualType T, llvm::function_ref<bool(QualType)> Matches) {
  SmallVector<QualType> Pending = {T};
  llvm::SmallPtrSet<const CXXRecordDecl *, 8> Seen;
  while (!Pending.empty()) {
    QualType Part(Pending.pop_back_val()->getBaseElementTypeUnsafe(), 0);
    if (Matches(Part))
      return true;
    const CXXRecordDecl *Record = Part->getAsCXXRecordDecl();
    if (!Record || !Record->hasDefinition() || !Seen.insert(Record).second)
      continue;
    for (const CXXBaseSpecifier &Base : Record->bases())
      Pending.push_back(Base.getType());
    for (const FieldDecl *Field : Record->fields())
      Pending.push_back(Field->getType());
  }
  return false;
}

bool hlsl::containsUnion(QualType T) {
  return anyPart(T, [](QualType Part) { return Part->isUnionType(); });
}

bool hlsl::checkNoUnion(Sema &S, QualType T, SourceLocation Loc) {
  if (!containsUnion(T))
    return true;
  report(S, Loc, err_union_flattened)
      << getValueType(S.Context, T) << T->isUnionType();
  return false;
}

ExprResult hlsl::prepareToFlatten(Sema &S, Expr *E) {
  if (E->hasPlaceholderType())
    return S.CheckPlaceholderExpr(E);
  if (ExprResult Contents = openConstantBuffer(S, E); Contents.get() != E)
    return Contents;
  if (!NumericType::get(E->getType()) &&
      S.RequireCompleteExprType(E, diag::err_incomplete_type))
    return ExprError();
  return E;
}
