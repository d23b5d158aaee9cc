//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Puts the fork's syntax, macros and limits in place before a file is parsed.
///
//===----------------------------------------------------------------------===//

#include "Limits.h"
#include "clang/Basic/HLSLDiagnostic.h"
#include "clang/Frontend/CompilerInstance.h"
#include "clang/Frontend/HLSLActions.h"
#include "clang/Frontend/MultiplexConsumer.h"
#include "clang/Lex/HLSLPreprocessor.h"
#include "clang/Lex/HeaderSearchOptions.h"
#include "clang/Lex/PreprocessorOptions.h"
#include "clang/Parse/HLSLSyntax.h"
#include "clang/Sema/HLSLClasses.h"
#include "clang/Sema/HLSLLegacyCalls.h"
#include "clang/Sema/HLSLTypeSpelling.h"
#include "clang/Sema/SemaConsumer.h"

using namespace clang;

namespace {
class LanguageConsumer : public SemaConsumer {
  /// Runs when the translation unit's scope exists, before the first token.
  void InitializeSema(Sema &S) override {
    hlsl::initializeSyntax(S);
    hlsl::respellTypesInDiagnostics(S.Context);
    hlsl::acceptClassFeatures(S);
    hlsl::addDiagnosticPragma(S.getPreprocessor());
    hlsl::limitParsing(S);
  }
};
} // namespace

bool hlsl::LanguageAction::BeginInvocation(CompilerInstance &CI) {
  // The library is built on demand, not parsed.
  llvm::erase(CI.getPreprocessorOpts().Includes, "hlsl.h");
  CI.getPreprocessorOpts().DisablePragmaDebugCrash = true;
  // The host's C headers are no place to look for a shader's.
  HeaderSearchOptions &Search = CI.getHeaderSearchOpts();
  Search.UseBuiltinIncludes = false;
  Search.UseStandardSystemIncludes = false;
  Search.UseStandardCXXIncludes = false;
  predefineMacros(CI.getInvocation());
  return WrapperFrontendAction::BeginInvocation(CI);
}

bool hlsl::LanguageAction::BeginSourceFileAction(CompilerInstance &CI) {
  // A precompiled header may set their levels by number.
  registerDiagnostics(*CI.getDiagnostics().getDiagnosticIDs());
  limitExpansion(CI.getPreprocessor());
  if (getOptions(CI).DXCCompat)
    getCompilation(CI).reset<LegacyCalls>();
  return WrapperFrontendAction::BeginSourceFileAction(CI);
}

std::unique_ptr<ASTConsumer>
hlsl::LanguageAction::CreateASTConsumer(CompilerInstance &CI,
                                        StringRef InFile) {
  std::vector<std::unique_ptr<ASTConsumer>> Consumers;
  Consumers.push_back(std::make_unique<LanguageConsumer>());
  Consumers.push_back(WrapperFrontendAction::CreateASTConsumer(CI, InFile));
  if (!Consumers.back())
    return nullptr;
  return std::make_unique<MultiplexConsumer>(std::move(Consumers));
}
