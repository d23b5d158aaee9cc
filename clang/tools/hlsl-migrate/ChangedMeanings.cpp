//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Code that still compiles, but would compute something else than in DXC.
///
//===----------------------------------------------------------------------===//

#include "Unit.h"
#include "clang/Sema/HLSLCasts.h"
#include "clang/Sema/HLSLConversions.h"
#include "clang/Sema/HLSLLibrary.h"
#include "clang/Sema/HLSLReferences.h"

using namespace clang;
using namespace clang::migrate;

/// `((Base)d).set()` becomes `((Base &)d).set()`. Other casts keep the
/// compiler's warning, which is listed.
static void rewriteMethodOnCast(Unit &U, const CallSite &Site) {
  const auto *Method = dyn_cast<CXXMethodDecl>(Site.Callee);
  if (!Site.Object || !Method || Method->isConst() || Method->isStatic())
    return;
  const auto *Cast =
      dyn_cast_if_present<CStyleCastExpr>(hlsl::getUnderlyingCast(Site.Object));
  if (!Cast || !Cast->isPRValue())
    return;
  const Expr *Operand = Cast->getSubExprAsWritten()->IgnoreImpCasts();
  QualType From = Operand->getType(), To = Cast->getType();
  if (!Operand->isLValue() || From.isConstQualified() ||
      !(hlsl::isSameValueType(U.AST, From, To) ||
        U.S.IsDerivedFrom(Cast->getBeginLoc(), From, To)) ||
      !To->isRecordType())
    return;
  Finding &F = U.addFinding(Kind::Call, Cast->getLParenLoc(), true);
  if (From.hasAddressSpace())
    U.insertAfter(F, Cast->getLParenLoc(),
                  hlsl::getSpaceName(From.getAddressSpace()) + " ");
  U.insertBefore(F, Cast->getRParenLoc(), " &");
  // The warning says more than an obstacle would.
  F.Needed = F.Obstacle.empty();
}

void migrate::rewriteMethodsOnCasts(Unit &U) {
  for (const CallSite &Site : U.Code.Calls)
    rewriteMethodOnCast(U, Site);
}

/// For the 16-bit `as...` functions, DXC makes an integer literal a `half`.
void migrate::rewriteLiteralArguments(Unit &U) {
  for (const CallSite &Site : U.Code.Calls) {
    if (!hlsl::isLibraryFunction(Site.Callee) ||
        !llvm::is_contained({"asfloat16", "asint16", "asuint16"},
                            StringRef(Site.Callee->getNameAsString())))
      continue;
    const Expr *Arg = Site.Args[0]->IgnoreImpCasts();
    if (!Arg->getType()->isIntegerType() || !hlsl::isUntypedLiteral(U.AST, Arg))
      continue;
    Finding &F = U.addFinding(Kind::Call, Arg->getBeginLoc(), true);
    U.insertBefore(F, Arg->getSourceRange(), "(float16_t)(");
    U.insertAfter(F, Arg->getSourceRange(), ")");
  }
}

CalleesByPlace migrate::findOwnCallees(Unit &U) {
  CalleesByPlace Callees;
  for (const CallSite &Site : U.Code.Calls)
    if (!hlsl::isLibraryFunction(Site.Callee) &&
        Site.Call->getExprLoc().isValid())
      Callees[U.getPlace(Site.Call->getExprLoc())].insert(
          getSignature(Site.Callee));
  return Callees;
}
