//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Chooses and runs the frontend action that a -cc1 command line asks for.
///
//===----------------------------------------------------------------------===//

#include "clang/Basic/HLSLDiagnostics/Frontend.h"
#include "clang/Frontend/CompilerInstance.h"
#include "clang/Frontend/FrontendActions.h"
#include "clang/Frontend/HLSLActions.h"

using namespace clang;

static std::unique_ptr<FrontendAction> createAction(CompilerInstance &CI) {
  switch (CI.getFrontendOpts().ProgramAction) {
  case frontend::ASTDump:
    return std::make_unique<ASTDumpAction>();
  case frontend::ASTPrint:
    return std::make_unique<ASTPrintAction>();
  case frontend::DumpTokens:
    return std::make_unique<DumpTokensAction>();
  case frontend::ParseSyntaxOnly:
    return std::make_unique<SyntaxOnlyAction>();
  case frontend::PrintPreprocessedInput:
    return std::make_unique<PrintPreprocessedAction>();
  case frontend::RunPreprocessorOnly:
    return std::make_unique<PreprocessOnlyAction>();
  default:
    hlsl::report(CI.getDiagnostics(), {}, hlsl::err_unsupported_action);
    return nullptr;
  }
}

bool hlsl::executeInvocation(CompilerInstance &CI) {
  std::unique_ptr<FrontendAction> Action = createAction(CI);
  if (!Action)
    return false;
  if (CI.getLangOpts().HLSL)
    Action = std::make_unique<LanguageAction>(std::move(Action));
  return CI.ExecuteAction(*Action);
}
