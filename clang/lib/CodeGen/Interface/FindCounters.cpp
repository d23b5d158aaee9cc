//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Finds the RWStructuredBuffers that get a binding for a counter on Vulkan.
///
/// DXC gives one to a buffer whose counter is used by name, and to every buffer
/// that is passed, assigned or returned, since the counter has to travel with
/// it. Later bindings depend on both, and on the order in which DXC meets them:
/// static initializers first, then the functions, breadth first.
///
//===----------------------------------------------------------------------===//

#include "InterfaceState.h"
#include "clang/AST/DynamicRecursiveASTVisitor.h"
#include "clang/Sema/HLSLLibraryTable.h"
#include "clang/Sema/HLSLVariables.h"

using namespace clang;
using namespace clang::hlsl;

namespace {
class CounterFinder : public ConstDynamicRecursiveASTVisitor {
public:
  explicit CounterFinder(const InterfaceState &State) : State(State) {
    ShouldVisitImplicitCode = true;
    for (const ResourceGroup &Group : State.Groups)
      if (Group.Declaration)
        Groups[Group.Declaration->getCanonicalDecl()] = &Group;
  }

  bool VisitCallExpr(const CallExpr *Call) override;
  bool VisitDeclRefExpr(const DeclRefExpr *Name) override;
  bool VisitOpaqueValueExpr(const OpaqueValueExpr *E) override {
    return !Seen.insert(E).second || TraverseStmt(E->getSourceExpr());
  }

  llvm::SetVector<unsigned> Found;

private:
  const InterfaceState &State;
  llvm::DenseMap<const Decl *, const ResourceGroup *> Groups;
  /// The objects of methods that need no counter, and opaque values.
  llvm::DenseSet<const Expr *> Seen;
};
} // namespace

bool CounterFinder::VisitCallExpr(const CallExpr *Call) {
  const FunctionDecl *Callee = Call->getDirectCallee();
  if (!Callee || !getMethodOwner(Callee) ||
      (Callee->getIdentifier() && Callee->getName().ends_with("Counter")) ||
      Callee->getOverloadedOperator() == OO_Equal)
    return true;
  const auto *Member = dyn_cast<CXXMemberCallExpr>(Call);
  const Expr *Object =
      Member ? Member->getImplicitObjectArgument() : Call->getArg(0);
  while (true) {
    Object = Object->IgnoreParenImpCasts();
    if (const auto *Element = dyn_cast<ArraySubscriptExpr>(Object))
      Object = Element->getBase();
    else if (const auto *Field = dyn_cast<MemberExpr>(Object))
      Object = Field->getBase();
    else
      break;
  }
  Seen.insert(Object);
  return true;
}

bool CounterFinder::VisitDeclRefExpr(const DeclRefExpr *Name) {
  const ResourceGroup *Group =
      Groups.lookup(Name->getDecl()->getCanonicalDecl());
  if (Group && !Seen.contains(Name))
    for (unsigned Index : llvm::seq(Group->First, Group->First + Group->Count))
      if (State.Countable.contains(Index))
        Found.insert(Index);
  return true;
}

static bool hasCounterOps(const llvm::Module &Module) {
  return llvm::any_of(Module, [](const llvm::Function &F) {
    return llvm::shader::getDeclaredOp(F) == llvm::shader::Op::UpdateCounter;
  });
}

static SmallVector<const VarDecl *> findStatics(ModuleEmitter &M) {
  SmallVector<const VarDecl *> Statics;
  for (const VarDecl *VD : llvm::make_first_range(M.Globals))
    if (!isUniform(VD) && !VD->isStaticLocal())
      Statics.push_back(VD);
  BeforeThanCompare<SourceLocation> IsBefore(M.AST.getSourceManager());
  llvm::sort(Statics, [&](const VarDecl *A, const VarDecl *B) {
    return IsBefore(A->getLocation(), B->getLocation());
  });
  return Statics;
}

llvm::SetVector<unsigned> hlsl::findCounters(ModuleEmitter &M) {
  const InterfaceState &State = *M.Boundary;
  const llvm::shader::TargetFlags &Flags = M.Interface.Flags;
  bool HasLaterBindings = hasCounterOps(M.Module) ||
                          !State.HeapResources.empty() ||
                          Flags.PreserveBindings || !Flags.Optimize;
  if (State.Countable.empty() || !HasLaterBindings)
    return {};

  CounterFinder Finder(State);
  for (const VarDecl *VD : findStatics(M))
    Finder.TraverseStmt(VD->getAnyInitializer());

  llvm::DenseMap<llvm::Function *, const FunctionDecl *> Sources;
  for (auto [FD, Function] : M.Functions)
    Sources[Function] = FD;
  llvm::SetVector<llvm::Function *> Queue;
  size_t Next = 0;
  for (llvm::Function &Root : M.Module) {
    if (Sources.contains(&Root))
      Queue.insert(&Root);
    for (; Next != Queue.size(); ++Next) {
      Finder.TraverseDecl(Sources.lookup(Queue[Next])->getDefinition());
      for (const CallEdge &Edge : M.Calls.lookup(Queue[Next]))
        Queue.insert(Edge.Callee);
    }
  }
  return std::move(Finder.Found);
}
