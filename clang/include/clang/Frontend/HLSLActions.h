//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The frontend actions for HLSL.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_FRONTEND_HLSLACTIONS_H
#define LLVM_CLANG_FRONTEND_HLSLACTIONS_H

#include "clang/Frontend/FrontendAction.h"
#include <memory>

namespace clang::hlsl {

/// Runs another action with the fork's syntax and library in place. Every
/// action on HLSL source is wrapped in one.
class LanguageAction : public WrapperFrontendAction {
public:
  using WrapperFrontendAction::WrapperFrontendAction;

protected:
  bool BeginInvocation(CompilerInstance &CI) override;
  std::unique_ptr<ASTConsumer> CreateASTConsumer(CompilerInstance &CI,
                                                 StringRef InFile) override;
};

/// Runs the action that the options of \p CI ask for, and returns whether it
/// succeeded.
bool executeInvocation(CompilerInstance &CI);

} // namespace clang::hlsl

#endif // LLVM_CLANG_FRONTEND_HLSLACTIONS_H
