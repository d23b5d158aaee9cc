//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Keeps the overloads that DXC chooses: by casts on the arguments of a call
/// that would no longer resolve to it, and by making methods const.
///
//===----------------------------------------------------------------------===//

#include "Unit.h"
#include "clang/Sema/HLSLOverload.h"

using namespace clang;
using namespace clang::migrate;

static bool resolvesDifferently(Unit &U, const CallSite &Site,
                                const StrictView &Strict) {
  Place At = U.getPlace(Site.Call->getExprLoc());
  auto Callees = Strict.Callees.find(At);
  if (Callees != Strict.Callees.end() &&
      Callees->second.count(getSignature(Site.Callee)))
    return false;
  // A call that is missing only for an error inside it waits for a later round.
  return Callees != Strict.Callees.end() || Strict.Errors.count(At) ||
         Strict.Errors.count(U.getPlace(Site.Call->getBeginLoc()));
}

static void addCasts(Unit &U, const CallSite &Site, Finding &F) {
  SmallVector<const Expr *> Written;
  for (const Expr *Arg : Site.Args)
    if (!isa<CXXDefaultArgExpr>(Arg))
      Written.push_back(Arg->IgnoreImplicit());
  if (auto Hints = hlsl::getArgumentCastFixIts(U.AST, Site.Callee, Written))
    for (const FixItHint &Hint : *Hints)
      U.edit(F, Hint);
  else
    F.Obstacle = "it is written in a macro";
}

void migrate::rewriteCalls(Unit &U, const StrictView &Strict) {
  for (const CallSite &Site : U.Code.Calls) {
    if (Site.Call->getExprLoc().isInvalid())
      continue;
    Finding &F = U.addFinding(Kind::Call, Site.Call->getExprLoc(),
                              resolvesDifferently(U, Site, Strict));
    addCasts(U, Site, F);
    // With nothing to cast, the call fails for another reason.
    F.Needed &= !F.Edits.empty() || !F.Obstacle.empty();
  }
}

void migrate::rewriteConstMethods(Unit &U) {
  for (const CallSite &Site : U.Code.Calls) {
    const auto *Method = dyn_cast<CXXMethodDecl>(Site.Callee);
    if (!Site.Object || !Method ||
        !hlsl::dropsConstFromObject(Site.Object->IgnoreImpCasts()->getType(),
                                    Method))
      continue;
    Finding &F = U.addFinding(Kind::ConstMethod,
                              Method->getCanonicalDecl()->getLocation(), true);
    for (const FixItHint &Hint : hlsl::getConstMethodFixIts(Method))
      U.edit(F, Hint);
    if (F.Edits.empty())
      F.Obstacle = "the method is called on constant data, but it may change "
                   "its object or is written in a macro";
  }
}
