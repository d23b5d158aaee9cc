//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// A cast passed to `out` or `inout` becomes a temporary and a write-back.
///
//===----------------------------------------------------------------------===//

#include "Hoisting.h"
#include "clang/Sema/HLSLCasts.h"
#include "clang/Sema/HLSLConversions.h"
#include "clang/Sema/HLSLFlattening.h"

using namespace clang;
using namespace clang::migrate;

static const ExplicitCastExpr *getPassedCast(const Expr *Arg) {
  const auto *Out = dyn_cast<HLSLOutArgExpr>(Arg);
  return Out ? hlsl::getUnderlyingCast(Out->getArgLValue()) : nullptr;
}

/// The statement that copies \p Temporary back into the operand of \p Cast.
static std::optional<std::string>
spellWriteBack(Unit &U, const ExplicitCastExpr *Cast, StringRef Temporary) {
  const Expr *Operand = Cast->getSubExprAsWritten();
  std::string Target = U.getText(Operand->getSourceRange()).str();
  QualType From = Operand->getType(), To = Cast->getType();
  hlsl::Flattener Flat(U.AST);
  uint64_t Written = Flat.countLeaves(To);
  if (Written == Flat.countLeaves(From))
    return (Target + " = (" + U.spell(From) + ")" + Temporary + ";").str();
  if (!From->isVectorType() || hlsl::isAggregate(To) || To->isMatrixType() ||
      Written > Flat.countLeaves(From))
    return std::nullopt;
  return (Target + "." + StringRef("xyzw").take_front(Written) + " = " +
          Temporary + ";")
      .str();
}

static const Expr *getIndex(const Stmt *S) {
  if (const auto *Subscript = dyn_cast<ArraySubscriptExpr>(S))
    return Subscript->getIdx();
  if (const auto *Row = dyn_cast<MatrixSingleSubscriptExpr>(S))
    return Row->getRowIdx();
  const auto *Call = dyn_cast<CXXOperatorCallExpr>(S);
  return Call && Call->getOperator() == OO_Subscript ? Call->getArg(1)
                                                     : nullptr;
}

static const Expr *getOperand(const Expr *Arg) {
  const auto *Out = dyn_cast<HLSLOutArgExpr>(Arg);
  return Out ? Out->getArgLValue() : Arg;
}

/// Whether the call in \p Site may change the variable that \p Node names.
static bool mayChange(const CallSite &Site, const Expr *Own, const Stmt *Node) {
  const VarDecl *VD = getNamedVariable(Node);
  if (!VD)
    return isa<CXXThisExpr>(Node);
  if (!VD->hasLocalStorage() || VD->getType()->isReferenceType())
    return !VD->getType().isConstQualified();
  return llvm::any_of(Site.Args, [&](const Expr *Arg) {
    return Arg != Own && Arg->isGLValue() && anyNode(Arg, [&](const Stmt *S) {
             return getNamedVariable(S) == VD;
           });
  });
}

/// Whether the operand of the cast in \p Own names the same object before and
/// after the call, and no other argument changes it in between.
static bool staysInPlace(const CallSite &Site, const Expr *Own) {
  const Expr *Operand = getPassedCast(Own)->getSubExprAsWritten();
  bool Moves = anyNode(Operand, [&](const Stmt *Part) {
    return anyNode(getIndex(Part), [&](const Stmt *Node) {
      return mayChange(Site, Own, Node);
    });
  });
  // Its write-back now comes after those of the other arguments.
  bool IsShared = llvm::any_of(Site.Args, [&](const Expr *Arg) {
    return isa<HLSLOutArgExpr>(Arg) && !getPassedCast(Arg) &&
           anyNode(Operand, [&](const Stmt *Part) {
             const VarDecl *VD = getNamedVariable(Part);
             return VD && anyNode(Arg, [&](const Stmt *Node) {
                      return getNamedVariable(Node) == VD;
                    });
           });
  });
  return Operand->isLValue() && !Moves && !IsShared &&
         llvm::none_of(Site.Args, [](const Expr *Arg) {
           return mayWrite(getOperand(Arg));
         });
}

static void rewriteCall(Unit &U, const CallSite &Site, Finding &F) {
  Hoister Hoist(U, Site.Call);
  std::vector<std::string> WriteBacks;
  for (const Expr *Arg : Site.Args) {
    const ExplicitCastExpr *Cast = getPassedCast(Arg);
    if (!Cast)
      continue;
    const Expr *Operand = Cast->getSubExprAsWritten();
    if (Operand->isLValue() &&
        hlsl::isSameValueType(U.AST, Operand->getType(), Cast->getType())) {
      U.replace(F, Cast->getSourceRange(),
                U.getText(Operand->getSourceRange()));
      continue;
    }
    std::string Name =
        Hoist.declare(Cast, "converted", U.getText(Cast->getSourceRange()));
    U.replace(F, Cast->getSourceRange(), Name);
    std::optional<std::string> WriteBack = spellWriteBack(U, Cast, Name);
    if (!WriteBack)
      F.Obstacle = "the cast covers only a part of its operand";
    else if (!staysInPlace(Site, Arg))
      F.Obstacle = "the call may change which object the cast names";
    else
      WriteBacks.push_back(*WriteBack);
  }
  if (WriteBacks.empty() || !F.Obstacle.empty())
    return;

  if (Hoist.isWholeStatement()) {
    for (const std::string &WriteBack : WriteBacks)
      Hoist.addAfter(WriteBack);
    return Hoist.finish(F);
  }
  CharSourceRange Whole = U.getFileRange(Site.Call->getSourceRange());
  if (Whole.isInvalid() || !Site.Call->isPRValue() ||
      Site.Call->getType()->isVoidType()) {
    F.Obstacle = "the call cannot be moved out of its expression";
    return;
  }
  // The write-back must come before the rest of the statement, so the call
  // does.
  std::string Call = U.getText(Site.Call->getSourceRange()).str();
  std::vector<Edit> Within = std::exchange(F.Edits, {});
  for (const Edit &E : llvm::reverse(Within))
    Call.replace(E.Offset - U.Sources.getFileOffset(Whole.getBegin()), E.Length,
                 E.Text);
  U.edit(F, Whole, Hoist.declare(Site.Call, "result", Call));
  for (const std::string &WriteBack : WriteBacks)
    Hoist.addBefore(WriteBack);
  Hoist.finish(F);
}

void migrate::rewriteCastArguments(Unit &U) {
  for (const CallSite &Site : U.Code.Calls)
    if (llvm::any_of(Site.Args, getPassedCast))
      rewriteCall(U, Site,
                  U.addFinding(Kind::CastArgument, Site.Call->getExprLoc(),
                               /*Needed=*/true));
}
