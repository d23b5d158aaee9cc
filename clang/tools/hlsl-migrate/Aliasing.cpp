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
#include "clang/Sema/HLSLClasses.h"
#include "clang/Sema/HLSLConversions.h"
#include "clang/Sema/HLSLLibrary.h"
#include "clang/Sema/HLSLVariables.h"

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
    if (Field->getParent()->isUnion()) {
      Path.Steps.clear();
      return Member->getBase();
    }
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
  // What a lambda captures may be what its caller passes.
  if (const auto *Name = dyn_cast<DeclRefExpr>(E);
      Name && Name->refersToEnclosingVariableOrCapture())
    return Path;
  Path.Root = getNamedVariable(E);
  if (Path.Root)
    Path.Root = Path.Root->getCanonicalDecl();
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

namespace {
/// Finds all the code that may run when a function is called.
class Reach {
public:
  void add(const Decl *D) {
    if (D && Seen.insert(D->getCanonicalDecl()).second)
      Pending.push_back(D);
  }
  void addParts(const Decl *D);

  SmallVector<const Decl *> Pending;
  llvm::SmallPtrSet<const VarDecl *, 8> Globals;

private:
  void addCode(const Stmt *Code);
  void addSpecialMembers(const CXXRecordDecl *Class);

  llvm::SmallPtrSet<const Decl *, 16> Seen;
};
} // namespace

void Reach::addCode(const Stmt *Code) {
  anyNode(Code, [&](const Stmt *Node) {
    if (const auto *Call = dyn_cast<CallExpr>(Node);
        Call && Call->getDirectCallee())
      add(hlsl::getCalledFunction(Call->getDirectCallee()));
    else if (const auto *Construct = dyn_cast<CXXConstructExpr>(Node))
      add(Construct->getConstructor());
    if (const auto *E = dyn_cast<Expr>(Node))
      add(getOwnClass(E->getType()));
    const VarDecl *VD = getNamedVariable(Node);
    if (VD && VD->hasGlobalStorage() && !hlsl::isUniform(VD) &&
        !VD->getType().isConstQualified())
      Globals.insert(VD->getCanonicalDecl());
    return false;
  });
}

/// The AST does not show every call of these, so each one that is used counts
/// wherever the class has an object.
void Reach::addSpecialMembers(const CXXRecordDecl *Class) {
  for (const CXXBaseSpecifier &Base : Class->bases())
    add(getOwnClass(Base.getType()));
  for (const Decl *D : Class->decls()) {
    if (const auto *Field = dyn_cast<FieldDecl>(D)) {
      add(getOwnClass(Field->getType()));
      addCode(Field->getInClassInitializer());
    }
    const FunctionDecl *FD = D->getAsFunction();
    if (!FD ||
        !(isa<CXXConstructorDecl, CXXDestructorDecl, CXXConversionDecl>(FD) ||
          FD->getOverloadedOperator() == OO_Equal))
      continue;
    if (const FunctionTemplateDecl *Template =
            FD->getDescribedFunctionTemplate())
      for (const FunctionDecl *Instance : Template->specializations())
        add(Instance->hasBody() ? Instance : nullptr);
    else if (FD->hasBody() || FD->isUsed())
      add(FD);
  }
}

void Reach::addParts(const Decl *D) {
  if (const auto *Class = dyn_cast<CXXRecordDecl>(D))
    return addSpecialMembers(Class);
  const FunctionDecl *Definition = nullptr;
  addCode(cast<FunctionDecl>(D)->getBody(Definition));
  if (const auto *Constructor =
          dyn_cast_if_present<CXXConstructorDecl>(Definition))
    for (const CXXCtorInitializer *Init : Constructor->inits())
      addCode(Init->getInit());
}

const AliasAnalysis::Footprint &
AliasAnalysis::getFootprint(const FunctionDecl *Root) {
  auto [Entry, IsNew] = Footprints.try_emplace(Root->getCanonicalDecl());
  Footprint &Own = Entry->second;
  if (!IsNew)
    return Own;
  Reach Code;
  Code.add(Root);
  while (!Code.Pending.empty()) {
    const Decl *D = Code.Pending.pop_back_val();
    const auto *FD = dyn_cast<FunctionDecl>(D);
    if (FD && hlsl::isLibraryFunction(FD)) {
      Own.MeetsOtherThreads |=
          isa<CXXMethodDecl>(FD) || FD->getReturnType()->isVoidType();
      continue;
    }
    Own.IsUndefined |= FD && !FD->hasBody() && !FD->isImplicit() &&
                       !FD->isDefaulted() && !FD->getBuiltinID();
    Code.addParts(D);
  }
  Own.Globals = std::move(Code.Globals);
  return Own;
}

/// Whether \p E is a lambda through which a call may reach any object.
static bool capturesByAddress(const Expr *E) {
  const CXXRecordDecl *Closure = E ? getOwnClass(E->getType()) : nullptr;
  return Closure && Closure->isLambda() &&
         llvm::any_of(Closure->fields(), [](const FieldDecl *Capture) {
           const CXXRecordDecl *Inner = getOwnClass(Capture->getType());
           return Capture->getType()->isPointerOrReferenceType() ||
                  (Inner && Inner->isLambda());
         });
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
  if (getOwnClass(Out->getType()) &&
      !Out->getType().isTriviallyCopyableType(AST))
    return "copying the argument in and out runs code of its class";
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

  if (capturesByAddress(Site.Object) ||
      llvm::any_of(Site.Args, capturesByAddress))
    return "a lambda in a call may refer to the argument";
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
