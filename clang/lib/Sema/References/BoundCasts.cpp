//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// A reference binds to a cast as to any other rvalue.
///
//===----------------------------------------------------------------------===//

#include "clang/Sema/HLSLCasts.h"
#include "clang/Sema/HLSLConversions.h"
#include "clang/Sema/Initialization.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

bool hlsl::bindsLValueToCast(const ASTContext &AST,
                             const InitializedEntity &Entity,
                             MultiExprArg Args) {
  return hasOneInitializer(Entity, Args) &&
         needsLValue(AST, Entity.getType()) && !getOutParameter(Entity, Args) &&
         getUnderlyingCast(Args[0]);
}

ExprResult hlsl::materializeIfBound(Sema &S, QualType To, ExprResult Value) {
  Expr *E = Value.get();
  if (!To->isReferenceType() || !E || !E->isPRValue() || E->isTypeDependent() ||
      To->isDependentType())
    return Value;
  return S.TemporaryMaterializationConversion(E);
}
