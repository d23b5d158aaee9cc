//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Chooses and runs the frontend action that an invocation asks for, with all
/// its outputs in memory.
///
//===----------------------------------------------------------------------===//

#include "PrecompiledHeader.h"
#include "Products.h"
#include "Sharing/SharingAction.h"
#include "clang/AST/ASTConsumer.h"
#include "clang/Basic/HLSLCompilation.h"
#include "clang/Basic/HLSLDiagnostics/Frontend.h"
#include "clang/Basic/HLSLSourceFiles.h"
#include "clang/CodeGen/HLSLCodeGen.h"
#include "clang/Frontend/ASTConsumers.h"
#include "clang/Frontend/HLSLActions.h"
#include "clang/Frontend/HLSLLink.h"
#include "clang/Frontend/Utils.h"
#include "clang/Lex/PreprocessorOptions.h"
#include "clang/Rewrite/Frontend/Rewriters.h"
#include "clang/Sema/HLSLCompletion.h"
#include "llvm/Support/TimeProfiler.h"

using namespace clang;
using namespace clang::hlsl;

namespace {

// Clang's own actions of these kinds write straight to the disk.

class PreprocessAction : public PreprocessorFrontendAction {
  void ExecuteAction() override {
    CompilerInstance &CI = getCompilerInstance();
    llvm::raw_string_ostream OS(
        addOutput(CI, Output::Preprocessed, getMainOutputName(CI)));
    const PreprocessorOutputOptions &Opts = CI.getPreprocessorOutputOpts();
    if (Opts.RewriteIncludes)
      RewriteIncludesInInput(CI.getPreprocessor(), &OS, Opts);
    else
      DoPrintPreprocessedInput(CI.getPreprocessor(), &OS, Opts);
  }
};

class ShowASTAction : public ASTFrontendAction {
  std::unique_ptr<ASTConsumer> CreateASTConsumer(CompilerInstance &CI,
                                                 StringRef) override {
    const FrontendOptions &Opts = CI.getFrontendOpts();
    bool IsDump = Opts.ProgramAction == frontend::ASTDump;
    auto OS = std::make_unique<llvm::raw_string_ostream>(
        addOutput(CI, Output::Text, IsDump ? "-" : getMainOutputName(CI)));
    if (!IsDump)
      return CreateASTPrinter(std::move(OS), Opts.ASTDumpFilter);
    return CreateASTDumper(std::move(OS), Opts.ASTDumpFilter, Opts.ASTDumpDecls,
                           Opts.ASTDumpAll, Opts.ASTDumpLookups,
                           Opts.ASTDumpDeclTypes, Opts.ASTDumpFormat);
  }
};

class CompleteAction : public ASTFrontendAction {
  std::unique_ptr<ASTConsumer> CreateASTConsumer(CompilerInstance &,
                                                 StringRef) override {
    return std::make_unique<ASTConsumer>();
  }

  bool hasCodeCompletionSupport() const override { return true; }

  void ExecuteAction() override {
    CompilerInstance &CI = getCompilerInstance();
    CI.setCodeCompletionConsumer(new Completer(getSystemValueNames()));
    ASTFrontendAction::ExecuteAction();
    if (!CI.hasCodeCompletionConsumer())
      return;
    llvm::raw_string_ostream OS(addOutput(CI, Output::Text, "-"));
    Completer::get(CI.getSema())
        .print(OS, CI.getPreprocessor().getCodeCompletionFilter());
  }
};

class MakeRule : public DependencyFileGenerator {
public:
  using DependencyFileGenerator::DependencyFileGenerator;
  void finishedMainFile(DiagnosticsEngine &) override {}

  std::string getText() {
    std::string Text;
    llvm::raw_string_ostream OS(Text);
    outputDependencyFile(OS);
    return Text;
  }
};

} // namespace

static std::unique_ptr<FrontendAction> createAction(CompilerInstance &CI) {
  if (!CI.getFrontendOpts().CodeCompletionAt.FileName.empty())
    return std::make_unique<CompleteAction>();
  switch (CI.getFrontendOpts().ProgramAction) {
  case frontend::ASTDump:
  case frontend::ASTPrint:
    return std::make_unique<ShowASTAction>();
  case frontend::DumpTokens:
    return std::make_unique<DumpTokensAction>();
  case frontend::EmitAssembly:
  case frontend::EmitLLVM:
  case frontend::EmitLLVMOnly:
  case frontend::EmitObj:
  case frontend::ParseSyntaxOnly:
    return addSharing(CI, std::make_unique<CompileAction>());
  case frontend::GeneratePCH:
    return createPrecompileAction();
  case frontend::PrintPreprocessedInput:
    return std::make_unique<PreprocessAction>();
  case frontend::RunPreprocessorOnly:
    return std::make_unique<PreprocessOnlyAction>();
  default:
    report(CI.getDiagnostics(), {}, err_unsupported_action);
    return nullptr;
  }
}

static bool runAction(CompilerInstance &CI) {
  if (!CI.getLangOpts().HLSL) {
    report(CI.getDiagnostics(), {}, err_not_hlsl);
    return false;
  }
  std::unique_ptr<FrontendAction> Action = createAction(CI);
  if (!Action)
    return false;
  LanguageAction Wrapper(std::move(Action));
  return CI.ExecuteAction(Wrapper);
}

static bool runActionWithProfile(CompilerInstance &CI) {
  const FrontendOptions &Opts = CI.getFrontendOpts();
  if (Opts.TimeTracePath.empty())
    return runAction(CI);

  llvm::timeTraceProfilerInitialize(Opts.TimeTraceGranularity, "clang",
                                    Opts.TimeTraceVerbose);
  bool Succeeded = runAction(CI);
  SmallString<0> Profile;
  llvm::raw_svector_ostream OS(Profile);
  llvm::timeTraceProfilerWrite(OS);
  llvm::timeTraceProfilerCleanup();
  addOutput(CI, Output::TimeTrace, Opts.TimeTracePath, Profile.str().str());
  return Succeeded;
}

/// A reader may want to see how far the compiler got, but no build may take
/// that for a result.
static bool isKeptAfterFailure(const Output &Product) {
  return Product.Kind == Output::TimeTrace ||
         (Product.Name == "-" && (Product.Kind == Output::Text ||
                                  Product.Kind == Output::Preprocessed));
}

void hlsl::runInvocation(CompilerInstance &CI,
                         IntrusiveRefCntPtr<llvm::vfs::FileSystem> Files,
                         std::unique_ptr<DiagnosticConsumer> Consumer,
                         clang_hlsl::Result &Result) {
  auto Sources = llvm::makeIntrusiveRefCnt<llvm::vfs::OverlayFileSystem>(
      createSourceFileSystem(Files));
  CI.setVirtualFileSystem(Sources);
  CI.createDiagnostics(Consumer.release());
  if (getCompilation(CI).get<LinkRequest>().IsWanted) {
    Result.Succeeded = linkLibraries(CI, *Files, Result.Files);
    if (Result.Succeeded)
      llvm::append_range(Result.Outputs, getCompilation(CI).get<Products>());
    return;
  }
  if (!openPrecompiledHeader(CI, *Files, *Sources))
    return;

  auto Rule = std::make_shared<MakeRule>(CI.getDependencyOutputOpts());
  std::string RuleFile =
      std::exchange(CI.getDependencyOutputOpts().OutputFile, "");
  CI.addDependencyCollector(Rule);
  std::string Precompiled = CI.getPreprocessorOpts().ImplicitPCHInclude;

  Result.Succeeded = runActionWithProfile(CI);
  if (!Precompiled.empty())
    Rule->maybeAddDependency(Precompiled, /*FromModule=*/false,
                             /*IsSystem=*/false,
                             /*IsModuleFile=*/false, /*IsMissing=*/false);
  Result.Files = Rule->getDependencies();
  for (Output &Product : getCompilation(CI).get<Products>())
    if (Result.Succeeded || isKeptAfterFailure(Product))
      Result.Outputs.push_back(std::move(Product));
  // A rule that lacks a missing file would not bring the build back here.
  if (!RuleFile.empty() && !CI.getDiagnostics().hasFatalErrorOccurred() &&
      !Result.Files.empty())
    Result.Outputs.push_back({Output::Dependencies, RuleFile, Rule->getText()});
}
