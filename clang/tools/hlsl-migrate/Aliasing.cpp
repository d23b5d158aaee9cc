//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Decides whether a reference can stand for a copy-in, copy-out parameter.
///
//===----------------------------------------------------------------------===//

#include "Aliasing.h"
#include "Hoisting.h"
#include "clang/Sema/HLSLCasts.h"
#include "clang/Sema/HLSLConversions.h"
#include "clang/Sema/HLSLDeclAttrs.h"
#include "clang/Sema/HLSLLibrary.h"

using namespace clang;
using namespace clang::migrate;

namespace {
/// An object as a variable and the steps into it.
struct AccessPath {
  enum { Variable, Caller, Anywhere, Temporary } Origin = Anywhere;
  const VarDecl *Root = nullptr;
  /// From the root inwards: field, element or component numbers, where known.
  SmallVector<std::optional<uint64_t>> Steps;
  bool IsTexel = false;
  bool IsPrecise = false;
};
} // namespace

static std::optional<uint64_t> getConstantIndex(const ASTContext &AST,
                                                const Expr *Index) {
  std::optional<llvm::APSInt> Known = Index->getIntegerConstantExpr(AST);
  return Known ? Known->tryZExtValue() : std::nullopt;
}

/// Adds the last step of \p E to \p Path, and returns what it starts from.
static const Expr *addStep(const ASTContext &AST, const Expr *E,
                           AccessPath &Path) {
  if (const auto *Member = dyn_cast<MemberExpr>(E)) {
    const auto *Field = dyn_cast<FieldDecl>(Member->getMemberDecl());
    if (!Field)
      return nullptr;
    Path.IsPrecise |= hlsl::isPrecise(Field);
    // A base has fields of the same numbers, so tell fields by identity.
    Path.Steps.push_back(reinterpret_cast<uintptr_t>(Field));
    return Member->getBase();
  }
  if (const auto *Subscript = dyn_cast<ArraySubscriptExpr>(E)) {
    Path.Steps.push_back(getConstantIndex(AST, Subscript->getIdx()));
    return Subscript->getBase();
  }
  if (const auto *Row = dyn_cast<MatrixSingleSubscriptExpr>(E)) {
    Path.Steps.push_back(getConstantIndex(AST, Row->getRowIdx()));
    return Row->getBase();
  }
  if (const auto *Swizzle = dyn_cast<ExtVectorElementExpr>(E)) {
    // A swizzle renumbers what lies within it, as a matrix swizzle does rows.
    SmallVector<uint32_t, 4> Components;
    Swizzle->getEncodedElementAccess(Components);
    Path.Steps.clear();
    if (Components.size() == 1 &&
        Swizzle->getBase()->IgnoreParenImpCasts()->getType()->isVectorType())
      Path.Steps.push_back(Components[0]);
    return Swizzle->getBase();
  }
  if (const auto *Call = dyn_cast<CallExpr>(E); Call && Call->getDirectCallee())
    Path.IsTexel = hlsl::returnsTexel(Call->getDirectCallee());
  return nullptr;
}

static AccessPath getPath(const ASTContext &AST, const Expr *E) {
  AccessPath Path;
  if (const auto *Out = dyn_cast<HLSLOutArgExpr>(E))
    E = Out->getArgLValue();
  E = E->IgnoreParenImpCasts();
  while (!E->getType()->isPointerType()) {
    const Expr *Base = addStep(AST, E, Path);
    if (!Base)
      break;
    E = Base->IgnoreParenImpCasts();
  }
  std::reverse(Path.Steps.begin(), Path.Steps.end());
  if (E->getType()->isPointerType())
    return Path;
  Path.Root = getNamedVariable(E);
  const auto *Param = dyn_cast_or_null<ParmVarDecl>(Path.Root);
  if (Path.Root)
    Path.IsPrecise |= hlsl::isPrecise(Path.Root);
  // An `out` parameter is an object of its own, and stays as good as one.
  if (Path.Root && (!Path.Root->getType()->isReferenceType() ||
                    (Param && hlsl::isOutParameter(Param))))
    Path.Origin = AccessPath::Variable;
  else if (Param || isa<CXXThisExpr>(E))
    Path.Origin = AccessPath::Caller;
  else if (E->isPRValue())
    Path.Origin = AccessPath::Temporary;
  return Path;
}

static bool isLocal(const AccessPath &Path) {
  return Path.Origin == AccessPath::Variable && Path.Root->hasLocalStorage();
}

static bool mayOverlap(const AccessPath &A, const AccessPath &B) {
  if (A.Origin == AccessPath::Temporary || B.Origin == AccessPath::Temporary)
    return false;
  if (A.Origin == AccessPath::Anywhere || B.Origin == AccessPath::Anywhere)
    return true;
  if (A.Root == B.Root)
    return llvm::all_of(llvm::zip(A.Steps, B.Steps), [](const auto &Steps) {
      const auto &[InA, InB] = Steps;
      return !InA || !InB || InA == InB;
    });
  return !isLocal(A) && !isLocal(B) &&
         (A.Origin == AccessPath::Caller || B.Origin == AccessPath::Caller);
}

const AliasAnalysis::Footprint &
AliasAnalysis::getFootprint(const FunctionDecl *FD) {
  auto [Entry, IsNew] = Footprints.try_emplace(FD->getCanonicalDecl());
  Footprint &Own = Entry->second;
  if (!IsNew)
    return Own;
  if (hlsl::isLibraryFunction(FD)) {
    Own.MeetsOtherThreads =
        isa<CXXMethodDecl>(FD) || FD->getReturnType()->isVoidType();
    return Own;
  }
  Own.IsUndefined = !FD->hasBody() && !FD->isImplicit();
  anyNode(FD->getBody(), [&](const Stmt *Node) {
    const FunctionDecl *Callee = nullptr;
    if (const auto *Call = dyn_cast<CallExpr>(Node))
      Callee = Call->getDirectCallee();
    else if (const auto *Construct = dyn_cast<CXXConstructExpr>(Node))
      Callee = Construct->getConstructor();
    if (Callee && Callee->getCanonicalDecl() != FD->getCanonicalDecl()) {
      const Footprint &Inner = getFootprint(Callee);
      Own.Globals.insert_range(Inner.Globals);
      Own.MeetsOtherThreads |= Inner.MeetsOtherThreads;
      Own.IsUndefined |= Inner.IsUndefined;
    }
    const VarDecl *VD = getNamedVariable(Node);
    if (VD && VD->hasGlobalStorage() && !hlsl::isUniform(VD) &&
        !VD->getType().isConstQualified())
      Own.Globals.insert(VD);
    return false;
  });
  return Own;
}

/// Whether the body of \p FD hands \p Param on by address, for which the
/// address space that it gets would matter.
static bool passesOn(const FunctionDecl *FD, unsigned Index) {
  const FunctionDecl *Definition = FD->getDefinition();
  const VarDecl *Param = Definition->getParamDecl(Index);
  auto IsParam = [&](const Stmt *S) { return getNamedVariable(S) == Param; };
  return anyNode(Definition->getBody(), [&](const Stmt *Node) {
    if (const auto *Call = dyn_cast<CallExpr>(Node))
      return llvm::any_of(Call->arguments(), [&](const Expr *Arg) {
        return Arg->isGLValue() && anyNode(Arg, IsParam);
      });
    return false;
  });
}

static StringRef checkArgumentForm(const ASTContext &AST,
                                   const HLSLOutArgExpr *Out,
                                   const AccessPath &Path) {
  const Expr *Arg = Out->getArgLValue();
  if (hlsl::getUnderlyingCast(Arg) ||
      !hlsl::isSameValueType(AST, Arg->getType(), Out->getType()))
    return "a call converts its argument";
  if (isa<ExtVectorElementExpr>(Arg->IgnoreParenImpCasts()))
    return "a call passes a swizzle";
  if (Arg->refersToBitField() || Arg->refersToVectorElement() || Path.IsTexel)
    return "a call passes something that has no address";
  return Path.IsPrecise ? "a call passes a precise variable" : "";
}

StringRef AliasAnalysis::findObstacle(const CallSite &Site, unsigned Index) {
  const ASTContext &AST = Site.Callee->getASTContext();
  const auto *Out = dyn_cast<HLSLOutArgExpr>(Site.Args[Index]);
  if (!Out)
    return "a call leaves the argument out";
  AccessPath Own = getPath(AST, Out);
  if (StringRef Obstacle = checkArgumentForm(AST, Out, Own); !Obstacle.empty())
    return Obstacle;

  const Footprint &Touched = getFootprint(Site.Callee);
  if (Touched.IsUndefined)
    return "the function, or one that it calls, is not defined here";
  if (!isLocal(Own) &&
      (Own.Origin == AccessPath::Variable ? Touched.Globals.contains(Own.Root)
                                          : !Touched.Globals.empty()))
    return "a call passes a global that the function may also use";
  if (Out->getArgLValue()->getType().hasAddressSpace() &&
      (Touched.MeetsOtherThreads || passesOn(Site.Callee, Index)))
    return "a call passes memory that other threads can see";

  if (Site.Object && mayOverlap(Own, getPath(AST, Site.Object)))
    return "a call passes a part of the method's own object";
  for (const Expr *Other : Site.Args) {
    if (Other == Out)
      continue;
    if ((Other->isGLValue() || Other->getType()->isPointerType()) &&
        mayOverlap(Own, getPath(AST, Other)))
      return "a call may pass one object twice";
    const auto *OtherOut = dyn_cast<HLSLOutArgExpr>(Other);
    const Expr *Evaluated = OtherOut ? OtherOut->getArgLValue() : Other;
    if (mayWrite(Evaluated) && !isUnaffectedBy(Out->getArgLValue(), Evaluated))
      return "another argument of a call may change it";
  }
  return "";
}
