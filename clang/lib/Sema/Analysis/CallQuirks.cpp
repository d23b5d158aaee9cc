//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Warns of calls that DXC may give another result: those where one argument
/// changes what another uses, and those that pass shared memory as `inout`.
///
/// One walk over each function that the shader reaches logs the variables that
/// it uses, in order. The arguments of a call are then ranges of that log.
///
//===----------------------------------------------------------------------===//

#include "clang/AST/Attr.h"
#include "clang/AST/ExprCXX.h"
#include "clang/Basic/HLSLCompilation.h"
#include "clang/Basic/HLSLDiagnostics/Analysis.h"
#include "clang/Sema/HLSLAnalysis.h"
#include "clang/Sema/HLSLEntryPoints.h"
#include "clang/Sema/HLSLLibrary.h"
#include "clang/Sema/Sema.h"
#include "llvm/ADT/MapVector.h"

using namespace clang;
using namespace clang::hlsl;

namespace {
/// A variable, or one field of it. The class of a method stands for `this`.
struct VariablePart {
  const NamedDecl *Root = nullptr;
  const FieldDecl *Field = nullptr;
  /// Whether a subscript picks a part of it.
  bool IsElement = false;

  bool overlaps(const VariablePart &Other) const {
    return Root == Other.Root &&
           (!Field || !Other.Field || Field == Other.Field);
  }
};

struct Access {
  VariablePart Where;
  bool IsWrite;
};

/// What a call of a function does that the caller can see.
struct Effects {
  SmallVector<Access, 0> Accesses;
  /// Whether there is a barrier or an atomic operation.
  bool Synchronizes = false;
};

using Summaries =
    llvm::DenseMap<const FunctionDecl *, std::unique_ptr<Effects>>;

class FunctionWalker {
public:
  FunctionWalker(Sema &S, Summaries &Known) : S(S), Known(Known) {}

  Effects summarize(const FunctionDecl &FD);

private:
  void visit(const Stmt *St);
  VariablePart visitPlace(const Expr *E);
  VariablePart visitArgument(const Expr *Argument);
  void visitCall(const CallExpr *Call, const FunctionDecl &Callee);
  void checkOrder(const CallExpr *Call, ArrayRef<size_t> Bounds);
  void checkSharedArgument(const Expr *Argument, VariablePart Where,
                           const Effects &Callee);
  void logLibraryCall(const FunctionDecl &Callee, VariablePart Object,
                      ArrayRef<VariablePart> Arguments);
  void logUserCall(const Effects &Callee, VariablePart Object,
                   ArrayRef<VariablePart> Arguments);
  void log(VariablePart Where, bool IsWrite);

  Sema &S;
  Summaries &Known;
  SmallVector<Access, 64> Log;
  /// The size that the log had after its latest write.
  size_t EndOfWrites = 0;
  bool Synchronizes = false;
  llvm::SmallPtrSet<const OpaqueValueExpr *, 8> SeenValues;
};
} // namespace

/// A function that is still being walked, or has no body, has no effects.
static const Effects &getEffects(Sema &S, Summaries &Known,
                                 const FunctionDecl &FD) {
  auto [Entry, IsNew] = Known.try_emplace(FD.getCanonicalDecl());
  if (!IsNew)
    return *Entry->second;
  Effects &Result = *(Entry->second = std::make_unique<Effects>());
  if (const FunctionDecl *Definition; FD.hasBody(Definition))
    Result = FunctionWalker(S, Known).summarize(*Definition);
  return Result;
}

void FunctionWalker::log(VariablePart Where, bool IsWrite) {
  if (!Where.Root)
    return;
  Log.push_back({Where, IsWrite});
  if (IsWrite)
    EndOfWrites = Log.size();
}

/// Visits what it takes to find the object \p E, without using that. The result
/// has no root if the object is a temporary or cannot change.
VariablePart FunctionWalker::visitPlace(const Expr *E) {
  E = E->IgnoreParenImpCasts();
  if (const auto *Name = dyn_cast<DeclRefExpr>(E)) {
    const auto *VD = dyn_cast<VarDecl>(Name->getDecl());
    return {VD && !VD->getType().isConstQualified() ? VD : nullptr};
  }
  if (isa<CXXThisExpr>(E))
    return {E->getType()->isPointerType()
                ? E->getType()->getPointeeCXXRecordDecl()
                : E->getType()->getAsCXXRecordDecl()};
  if (const auto *Swizzle = dyn_cast<ExtVectorElementExpr>(E))
    return visitPlace(Swizzle->getBase());
  if (const auto *Member = dyn_cast<MemberExpr>(E)) {
    VariablePart Where = visitPlace(Member->getBase());
    if (const auto *Static = dyn_cast<VarDecl>(Member->getMemberDecl()))
      return {Static};
    if (!Where.Field)
      Where.Field = dyn_cast<FieldDecl>(Member->getMemberDecl());
    return Where;
  }

  const Expr *Base, *Index;
  if (const auto *Element = dyn_cast<ArraySubscriptExpr>(E)) {
    Base = Element->getLHS();
    Index = Element->getRHS();
  } else if (const auto *Row = dyn_cast<MatrixSingleSubscriptExpr>(E)) {
    Base = Row->getBase();
    Index = Row->getRowIdx();
  } else if (const auto *Call = dyn_cast<CXXOperatorCallExpr>(E);
             Call && Call->getOperator() == OO_Subscript &&
             getResourceInfo(Call->getArg(0)->getType())) {
    Base = Call->getArg(0);
    Index = Call->getArg(1);
  } else {
    visit(E);
    return {};
  }
  VariablePart Where = visitPlace(Base);
  visit(Index);
  Where.IsElement |= !isa<IntegerLiteral>(Index->IgnoreParenImpCasts());
  return Where;
}

/// Returns the place through which the callee may reach the caller's object.
VariablePart FunctionWalker::visitArgument(const Expr *Argument) {
  if (const auto *Out = dyn_cast<HLSLOutArgExpr>(Argument)) {
    VariablePart Where = visitPlace(Out->getArgLValue());
    if (Out->isInOut())
      log(Where, /*IsWrite=*/false);
    return Where;
  }
  if (Argument->isGLValue())
    return visitPlace(Argument);
  // A copy of a resource names the same memory.
  if (const auto *Copy = dyn_cast<CXXConstructExpr>(Argument);
      Copy && Copy->getNumArgs() == 1 && getResourceInfo(Copy->getType()))
    return visitPlace(Copy->getArg(0));
  visit(Argument);
  return {};
}

/// \p Bounds has where each argument starts in the log, and where the last
/// ends.
void FunctionWalker::checkOrder(const CallExpr *Call, ArrayRef<size_t> Bounds) {
  if (Bounds.size() < 3 || EndOfWrites <= Bounds.front())
    return;
  llvm::SmallDenseMap<const NamedDecl *, SmallVector<Access, 2>> Earlier;
  for (auto [Begin, End] : llvm::zip(Bounds, Bounds.drop_front())) {
    ArrayRef<Access> Argument = ArrayRef(Log).slice(Begin, End - Begin);
    for (const Access &A : Argument)
      for (const Access &B : Earlier[A.Where.Root])
        if ((A.IsWrite || B.IsWrite) && A.Where.overlaps(B.Where)) {
          const NamedDecl *Root = A.Where.Root;
          report(S, Call->getExprLoc(), warn_argument_order)
              << (isa<VarDecl>(Root) ? "'" + Root->getNameAsString() + "'"
                                     : "'this'")
              << Call->getSourceRange();
          return;
        }
    for (const Access &A : Argument)
      Earlier[A.Where.Root].push_back(A);
  }
}

/// An element that a thread picks by an index is taken to be that thread's own,
/// so a copy of it does as well unless the callee can see the difference.
void FunctionWalker::checkSharedArgument(const Expr *Argument,
                                         VariablePart Where,
                                         const Effects &Callee) {
  const auto *Out = dyn_cast<HLSLOutArgExpr>(Argument);
  if (!Out || !Out->isInOut() || !Where.Root ||
      Out->getArgLValue()->getType().getAddressSpace() !=
          LangAS::hlsl_groupshared)
    return;
  auto IsSame = [&](const Access &A) { return A.Where.overlaps(Where); };
  if (!Where.IsElement || Callee.Synchronizes ||
      llvm::any_of(Callee.Accesses, IsSame))
    report(S, Argument->getBeginLoc(), warn_groupshared_inout)
        << Where.Root << Argument->getSourceRange();
}

void FunctionWalker::logLibraryCall(const FunctionDecl &Callee,
                                    VariablePart Object,
                                    ArrayRef<VariablePart> Arguments) {
  StringRef Name = Callee.getIdentifier() ? Callee.getName() : "";
  bool IsAtomic = Name.starts_with("Interlocked");
  Synchronizes |= IsAtomic || Name.contains("Barrier");
  log(Object, IsAtomic || Name.starts_with("Store") ||
                  Name.ends_with("Counter") || Name == "Append" ||
                  Name == "Consume");
  for (auto [Where, Parameter] : llvm::zip(Arguments, Callee.parameters())) {
    QualType T = Parameter->getType();
    log(Where, T->isReferenceType() && !T->getPointeeType().isConstQualified());
  }
}

void FunctionWalker::logUserCall(const Effects &Callee, VariablePart Object,
                                 ArrayRef<VariablePart> Arguments) {
  Synchronizes |= Callee.Synchronizes;
  for (const Access &A : Callee.Accesses) {
    VariablePart Where = A.Where;
    if (const auto *Parameter = dyn_cast<ParmVarDecl>(Where.Root)) {
      unsigned Index = Parameter->getFunctionScopeIndex();
      Where = Index < Arguments.size() ? Arguments[Index] : VariablePart();
    } else if (!isa<VarDecl>(Where.Root)) {
      Where = Object;
    }
    if (!Where.Field)
      Where.Field = A.Where.Field;
    log(Where, A.IsWrite);
  }
}

void FunctionWalker::visitCall(const CallExpr *Call,
                               const FunctionDecl &Callee) {
  ArrayRef<const Expr *> Written(Call->getArgs(), Call->getNumArgs());
  VariablePart Object;
  if (isa<CXXOperatorCallExpr>(Call) && isa<CXXMethodDecl>(Callee))
    Object = visitPlace(Written.consume_front());
  else if (const auto *Member = dyn_cast<CXXMemberCallExpr>(Call))
    Object = visitPlace(Member->getImplicitObjectArgument());

  SmallVector<VariablePart, 8> Arguments;
  SmallVector<size_t, 8> Bounds = {Log.size()};
  for (const Expr *Argument : Written) {
    Arguments.push_back(visitArgument(Argument));
    Bounds.push_back(Log.size());
  }
  checkOrder(Call, Bounds);

  if (isLibraryFunction(&Callee))
    return logLibraryCall(Callee, Object, Arguments);
  if (Callee.isTrivial()) {
    for (VariablePart Where : Arguments)
      log(Where, /*IsWrite=*/false);
    return log(Object, Callee.getOverloadedOperator() == OO_Equal);
  }
  const Effects &Inside = getEffects(S, Known, Callee);
  for (auto [Argument, Where] : llvm::zip_equal(Written, Arguments))
    checkSharedArgument(Argument, Where, Inside);
  logUserCall(Inside, Object, Arguments);
}

void FunctionWalker::visit(const Stmt *St) {
  if (!St || isa<UnaryExprOrTypeTraitExpr>(St))
    return;
  if (isa<DeclRefExpr, CXXThisExpr, MemberExpr>(St))
    return log(visitPlace(cast<Expr>(St)), /*IsWrite=*/false);
  if (const auto *Binary = dyn_cast<BinaryOperator>(St);
      Binary && Binary->isAssignmentOp()) {
    visit(Binary->getRHS());
    return log(visitPlace(Binary->getLHS()), /*IsWrite=*/true);
  }
  if (const auto *Unary = dyn_cast<UnaryOperator>(St);
      Unary && Unary->isIncrementDecrementOp())
    return log(visitPlace(Unary->getSubExpr()), /*IsWrite=*/true);
  if (const auto *Call = dyn_cast<CallExpr>(St);
      Call && Call->getDirectCallee())
    return visitCall(Call, *Call->getDirectCallee());
  if (const auto *Shared = dyn_cast<OpaqueValueExpr>(St);
      Shared && SeenValues.insert(Shared).second)
    return visit(Shared->getSourceExpr());
  for (const Stmt *Child : St->children())
    visit(Child);
}

static bool outlivesCall(const NamedDecl *Root) {
  const auto *VD = dyn_cast<VarDecl>(Root);
  if (!VD || !VD->hasLocalStorage())
    return true;
  return isa<ParmVarDecl>(VD) &&
         (VD->getType()->isReferenceType() || getResourceInfo(VD->getType()));
}

Effects FunctionWalker::summarize(const FunctionDecl &FD) {
  visit(FD.getBody());
  llvm::SmallMapVector<std::pair<const NamedDecl *, const FieldDecl *>, bool, 8>
      IsWritten;
  for (const Access &A : Log)
    if (outlivesCall(A.Where.Root))
      IsWritten[{A.Where.Root, A.Where.Field}] |= A.IsWrite;
  Effects Result;
  Result.Synchronizes = Synchronizes;
  for (auto [Key, IsWrite] : IsWritten)
    Result.Accesses.push_back({{Key.first, Key.second}, IsWrite});
  return Result;
}

static void walkRoots(Sema &S, Summaries &Known, const DeclContext &Scope) {
  for (const Decl *D : Scope.decls())
    if (isa<NamespaceDecl, ExportDecl, LinkageSpecDecl>(D) && !D->isImplicit())
      walkRoots(S, Known, *cast<DeclContext>(D));
    else if (const auto *FD = dyn_cast<FunctionDecl>(D);
             FD && FD->doesThisDeclarationHaveABody() && !FD->isTemplated() &&
             (isEntryPoint(FD) || isExported(FD)))
      getEffects(S, Known, *FD);
}

void hlsl::diagnoseCallQuirks(Sema &S) {
  if (getOptions(S).DXCQuirks || S.getDiagnostics().getIgnoreAllWarnings() ||
      S.hasUncompilableErrorOccurred())
    return;
  Summaries Known;
  walkRoots(S, Known, *S.Context.getTranslationUnitDecl());
}
