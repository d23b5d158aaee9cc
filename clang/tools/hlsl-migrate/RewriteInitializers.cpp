//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Flattened initializers become fully braced ones.
///
//===----------------------------------------------------------------------===//

#include "Hoisting.h"
#include "clang/Sema/HLSLInitList.h"

using namespace clang;
using namespace clang::migrate;

static void collectArguments(const InitListExpr *Written,
                             SmallVectorImpl<const Expr *> &Args) {
  for (const Expr *E : Written->inits()) {
    if (const auto *Inner = dyn_cast<InitListExpr>(E))
      collectArguments(Inner, Args);
    else
      Args.push_back(E);
  }
}

/// Whether \p E costs nothing to mention again.
static bool isCheap(const Expr *E) {
  return !anyNode(E, [](const Stmt *Node) {
    return isa<CallExpr, ConditionalOperator>(Node) ||
           (isa<BinaryOperator>(Node) &&
            cast<Expr>(Node)->getType()->isVectorType());
  }) && !mayWrite(E);
}

/// The arguments to evaluate before the list: those that would be repeated, and
/// the earlier ones that must then still come first.
static SmallVector<const Expr *> chooseHoisted(Unit &U,
                                               const InitListExpr *List) {
  SmallVector<const Expr *> Repeated;
  hlsl::getBracingFixIts(U.AST, List, [&](const Expr *Arg, bool IsRepeated) {
    if (IsRepeated && (!isCheap(Arg) || Arg->HasSideEffects(U.AST)))
      Repeated.push_back(Arg);
    return "probe";
  });
  SmallVector<const Expr *> Args, Hoisted;
  collectArguments(List->getSyntacticForm(), Args);
  for (const Expr *Arg : llvm::reverse(Args))
    if (llvm::is_contained(Repeated, Arg) ||
        llvm::any_of(Hoisted, [&](const Expr *Later) {
          return !isUnaffectedBy(Arg, Later);
        }))
      Hoisted.push_back(Arg);
  return Hoisted;
}

static void rewriteList(Unit &U, const InitListExpr *List, Finding &F) {
  Hoister Hoist(U, List);
  SmallVector<const Expr *> Hoisted = chooseHoisted(U, List);
  if (!Hoist.getObstacle().empty() && llvm::none_of(Hoisted, mayWrite))
    Hoisted.clear();
  auto Hints = hlsl::getBracingFixIts(U.AST, List, [&](const Expr *Arg, bool) {
    return llvm::is_contained(Hoisted, Arg)
               ? Hoist.declare(Arg, "value", U.getText(Arg->getSourceRange()))
               : "";
  });
  if (!Hints) {
    F.Obstacle = "it is written in a macro, or would repeat a side effect";
    return;
  }
  for (const FixItHint &Hint : *Hints)
    U.edit(F, Hint);
  Hoist.finish(F);
}

void migrate::rewriteInitializers(Unit &U) {
  for (const InitListExpr *List : U.Code.Lists) {
    // The list inside `float4(v.xy, 0, 1)` flattens in every version.
    SourceLocation Brace = List->getLBraceLoc();
    if (Brace.isInvalid() || *U.Sources.getCharacterData(Brace) != '{')
      continue;
    rewriteList(U, List,
                U.addFinding(Kind::Initializer, Brace,
                             hlsl::dependsOnFlattening(U.S, List)));
  }
}
