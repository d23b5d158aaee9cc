//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Collects the calls, lists and functions of a translation unit.
///
//===----------------------------------------------------------------------===//

#include "Unit.h"
#include "clang/AST/DynamicRecursiveASTVisitor.h"
#include "clang/Sema/HLSLClasses.h"

using namespace clang;
using namespace clang::migrate;

namespace {
class Collector : public DynamicRecursiveASTVisitor {
public:
  explicit Collector(Contents &Code) : Code(Code) {
    ShouldVisitTemplateInstantiations = true;
  }

  /// Statements are walked by hand, to see each once and with its parent.
  bool TraverseStmt(Stmt *) override { return true; }

  bool VisitFunctionDecl(FunctionDecl *FD) override {
    if (FD->isImplicit())
      return true;
    Code.Functions.push_back(FD);
    if (FD->isDependentContext() || !FD->doesThisDeclarationHaveABody())
      return true;
    if (const auto *Constructor = dyn_cast<CXXConstructorDecl>(FD))
      for (const CXXCtorInitializer *Init : Constructor->inits())
        if (Init->isWritten())
          walk(Init->getInit(), nullptr);
    walk(FD->getBody(), nullptr);
    return true;
  }

  bool VisitVarDecl(VarDecl *VD) override {
    if (!VD->isLocalVarDecl() && !VD->isTemplated() && VD->getInit()) {
      Code.Initialized[VD->getInit()] = VD;
      walk(VD->getInit(), nullptr);
    }
    return true;
  }

  bool VisitFieldDecl(FieldDecl *Field) override {
    if (!Field->isTemplated())
      walk(Field->getInClassInitializer(), nullptr);
    return true;
  }

private:
  void walk(const Stmt *S, const Stmt *Parent);
  void addCall(const CallExpr *Call);

  Contents &Code;
};
} // namespace

void Collector::addCall(const CallExpr *Call) {
  const FunctionDecl *Callee = Call->getDirectCallee();
  if (!Callee)
    return;
  Callee = hlsl::getCalledFunction(Callee);
  // The version of a method for another address space is in no class.
  if (const auto *Method = dyn_cast<CXXMethodDecl>(Callee);
      Method && Method->getMethodQualifiers().hasAddressSpace())
    walk(Method->getBody(), nullptr);
  CallSite Site = {
      Call, Callee, nullptr, {Call->getArgs(), Call->getNumArgs()}};
  if (const auto *Member = dyn_cast<CXXMemberCallExpr>(Call))
    Site.Object = Member->getImplicitObjectArgument();
  else if (isa<CXXOperatorCallExpr>(Call) && isa<CXXMethodDecl>(Callee))
    Site.Object = Site.Args.consume_front();
  Code.Calls.push_back(Site);
}

void Collector::walk(const Stmt *S, const Stmt *Parent) {
  if (!S || !Code.Parents.try_emplace(S, Parent).second)
    return;
  if (const auto *Call = dyn_cast<CallExpr>(S))
    addCall(Call);
  if (const auto *Out = dyn_cast<HLSLOutArgExpr>(S))
    return walk(Out->getArgLValue(), S);
  if (const auto *Opaque = dyn_cast<OpaqueValueExpr>(S))
    return walk(Opaque->getSourceExpr(), S);
  if (const auto *Lambda = dyn_cast<LambdaExpr>(S)) {
    for (const Expr *Init : Lambda->capture_inits())
      walk(Init, S);
    if (FunctionTemplateDecl *Generic = Lambda->getDependentCallOperator())
      TraverseDecl(Generic);
    else
      TraverseDecl(Lambda->getCallOperator());
    return;
  }
  if (const auto *Declaration = dyn_cast<DeclStmt>(S))
    for (Decl *D : Declaration->decls()) {
      if (const auto *VD = dyn_cast<VarDecl>(D); VD && VD->getInit())
        Code.Initialized[VD->getInit()] = VD;
      else if (isa<CXXRecordDecl>(D))
        TraverseDecl(D);
    }

  const Stmt *Written = S;
  if (const auto *List = dyn_cast<InitListExpr>(S);
      List && List->getSyntacticForm()) {
    Written = List->getSyntacticForm();
    if (!isa_and_nonnull<InitListExpr>(Parent))
      Code.Lists.push_back(List);
  }
  for (const Stmt *Child : Written->children())
    walk(Child, S);
}

Contents::Contents(ASTContext &AST) { Collector(*this).TraverseAST(AST); }
