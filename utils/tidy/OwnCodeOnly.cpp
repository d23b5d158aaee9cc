//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// A plugin that keeps clang-tidy out of system headers.
///
/// Some checks walk the whole AST, of which nearly all is Clang's and LLVM's.
/// They report nothing there, but it takes most of their time.
///
//===----------------------------------------------------------------------===//

#include "clang/AST/ASTConsumer.h"
#include "clang/Frontend/CompilerInstance.h"
#include "clang/Frontend/FrontendPluginRegistry.h"

using namespace clang;

namespace {

class ScopeSetter : public ASTConsumer {
  bool HandleTopLevelDecl(DeclGroupRef Group) override {
    for (Decl *D : Group)
      if (!D->getASTContext().getSourceManager().isInSystemHeader(
              D->getLocation()) &&
          !isInstantiated(D))
        Own.push_back(D);
    return true;
  }

  void HandleTranslationUnit(ASTContext &AST) override {
    AST.setTraversalScope(Own);
  }

  /// These are reached through their templates.
  static bool isInstantiated(const Decl *D) {
    const auto *FD = dyn_cast<FunctionDecl>(D);
    return FD && FD->isTemplateInstantiation();
  }

  std::vector<Decl *> Own;
};

class OwnCodeOnly : public PluginASTAction {
  std::unique_ptr<ASTConsumer> CreateASTConsumer(CompilerInstance &,
                                                 StringRef) override {
    return std::make_unique<ScopeSetter>();
  }
  bool ParseArgs(const CompilerInstance &,
                 const std::vector<std::string> &) override {
    return true;
  }
  ActionType getActionType() override { return AddBeforeMainAction; }
};

} // namespace

static FrontendPluginRegistry::Add<OwnCodeOnly>
    Registration("own-code-only", "Skips system headers");
