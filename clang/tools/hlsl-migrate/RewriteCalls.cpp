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
#include "clang/Lex/Lexer.h"
#include "clang/Sema/HLSLConversions.h"
#include "clang/Sema/HLSLOverload.h"

using namespace clang;
using namespace clang::migrate;

static bool resolvesDifferently(Unit &U, const CallSite &Site,
                                const StrictView &Strict) {
  SourcePosition At = U.getPlace(Site.Call->getExprLoc());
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

/// The token of the macro expansion \p Body that \p Loc comes from, be it a
/// parameter or the name of another macro. Invalid if there is none.
static SourceLocation findInBody(const SourceManager &Sources, FileID Body,
                                 SourceLocation Loc, bool IsEnd) {
  while (Loc.isMacroID() && Sources.getFileID(Loc) != Body) {
    CharSourceRange From = Sources.getImmediateExpansionRange(Loc);
    Loc = IsEnd ? From.getEnd() : From.getBegin();
  }
  return Loc.isMacroID() ? Sources.getSpellingLoc(Loc) : SourceLocation();
}

/// Adds the casts to the definition of the macro whose body holds the call.
/// Every expansion votes on that one place, so they are right for all of them.
static void addCastsInMacro(Unit &U, const CallSite &Site, Finding &F) {
  SourceLocation Close = Site.Call->getRParenLoc();
  FileID Body = U.Sources.getFileID(Close);
  F.At = U.getPlace(U.Sources.getSpellingLoc(Close));
  F.Changes =
      Lexer::getImmediateMacroName(Close, U.Sources, U.AST.getLangOpts());
  SourceLocation Previous =
      findInBody(U.Sources, Body, Site.Call->getBeginLoc(), /*IsEnd=*/false);
  for (auto [Param, Arg] : llvm::zip(Site.Callee->parameters(), Site.Args)) {
    if (isa<CXXDefaultArgExpr>(Arg))
      break;
    SourceRange Range(findInBody(U.Sources, Body, Arg->getBeginLoc(), false),
                      findInBody(U.Sources, Body, Arg->getEndLoc(), true));
    // One token of the body may expand to several arguments.
    if (Previous.isInvalid() || Range.isInvalid() ||
        Range.getBegin() <= Previous || isa<CXXOperatorCallExpr>(Site.Call)) {
      F.Obstacle = "it is put together by several macros";
      return;
    }
    Previous = Range.getEnd();
    QualType To = Param->getType();
    if (!hlsl::NumericType::get(To) ||
        hlsl::isSameValueType(U.AST, To,
                              Arg->IgnoreUnlessSpelledInSource()->getType()))
      continue;
    U.insertBefore(F, Range, "(" + U.spell(To) + ")(");
    U.insertAfter(F, Range, ")");
  }
}

void migrate::rewriteCalls(Unit &U, const StrictView &Strict) {
  for (const CallSite &Site : U.Code.Calls) {
    if (Site.Call->getExprLoc().isInvalid())
      continue;
    Finding &F = U.addFinding(Kind::Call, Site.Call->getExprLoc(),
                              resolvesDifferently(U, Site, Strict));
    if (U.Sources.isMacroBodyExpansion(Site.Call->getRParenLoc()))
      addCastsInMacro(U, Site, F);
    else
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
