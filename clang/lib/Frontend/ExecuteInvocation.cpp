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

#include "Output.h"
#include "clang/Basic/HLSLCompilation.h"
#include "clang/Basic/HLSLDiagnostics/Frontend.h"
#include "clang/Basic/HLSLSourceFiles.h"
#include "clang/Frontend/CompilerInstance.h"
#include "clang/Frontend/FrontendActions.h"
#include "clang/Frontend/HLSLActions.h"
#include "clang/Frontend/HLSLOutputOptions.h"
#include "clang/Frontend/TextDiagnosticPrinter.h"
#include "llvm/Support/CommandLine.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/TimeProfiler.h"

using namespace clang;
namespace fs = llvm::sys::fs;

static std::unique_ptr<FrontendAction> createAction(CompilerInstance &CI) {
  switch (CI.getFrontendOpts().ProgramAction) {
  case frontend::ASTDump:
    return std::make_unique<ASTDumpAction>();
  case frontend::ASTPrint:
    return std::make_unique<ASTPrintAction>();
  case frontend::DumpTokens:
    return std::make_unique<DumpTokensAction>();
  case frontend::EmitAssembly:
  case frontend::EmitLLVM:
  case frontend::EmitLLVMOnly:
  case frontend::EmitObj:
    return std::make_unique<hlsl::CompileAction>();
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

static SmallVector<StringRef> getOutputFiles(const CompilerInstance &CI) {
  const auto &Opts = hlsl::getCompilation(CI).get<hlsl::OutputOptions>();
  SmallVector<StringRef> Files = {CI.getFrontendOpts().OutputFile,
                                  Opts.AssemblyFile,
                                  Opts.HeaderFile,
                                  Opts.DebugFile,
                                  Opts.ReflectionFile,
                                  Opts.RootSignatureFile,
                                  Opts.HashFile};
  llvm::erase_if(Files,
                 [](StringRef File) { return File.empty() || File == "-"; });
  return Files;
}

static bool overwritesInput(const CompilerInstance &CI) {
  SmallVector<StringRef> Outputs = getOutputFiles(CI);
  Outputs.push_back(
      hlsl::getCompilation(CI).get<hlsl::OutputOptions>().DiagnosticFile);
  Outputs.push_back(CI.getDependencyOutputOpts().OutputFile);
  for (const FrontendInputFile &Input : CI.getFrontendOpts().Inputs)
    for (StringRef Output : Outputs)
      if (!Output.empty() && fs::is_regular_file(Output) &&
          fs::equivalent(Input.getFile(), Output)) {
        hlsl::report(CI.getDiagnostics(), {}, hlsl::err_output_is_input)
            << Output;
        return true;
      }
  return false;
}

/// Reads standard input here, because Clang would bypass the file system that
/// decodes text.
static bool readStandardInput(CompilerInstance &CI,
                              std::unique_ptr<llvm::MemoryBuffer> &Text) {
  for (FrontendInputFile &Input : CI.getFrontendOpts().Inputs) {
    if (Input.getFile() != "-")
      continue;
    auto Buffer = llvm::MemoryBuffer::getSTDIN();
    if (Buffer)
      Buffer = hlsl::decodeSource(std::move(*Buffer));
    if (!Buffer) {
      hlsl::report(CI.getDiagnostics(), {}, hlsl::err_cannot_read)
          << "<stdin>" << Buffer.getError().message();
      return false;
    }
    Text = std::move(*Buffer);
    Input = FrontendInputFile(*Text, Input.getKind());
    break;
  }
  return true;
}

static bool parseLLVMFlags(const FrontendOptions &Opts) {
  if (Opts.LLVMArgs.empty())
    return true;
  SmallVector<const char *> Args = {"clang -mllvm"};
  for (const std::string &Arg : Opts.LLVMArgs)
    Args.push_back(Arg.c_str());
  llvm::cl::ResetAllOptionOccurrences();
  return llvm::cl::ParseCommandLineOptions(Args.size(), Args.data(), "",
                                           &llvm::errs());
}

static bool runAction(CompilerInstance &CI) {
  if (!CI.getLangOpts().HLSL) {
    hlsl::report(CI.getDiagnostics(), {}, hlsl::err_not_hlsl);
    return false;
  }
  std::unique_ptr<FrontendAction> Action = createAction(CI);
  std::unique_ptr<llvm::MemoryBuffer> StandardInput;
  if (!Action || !parseLLVMFlags(CI.getFrontendOpts()) ||
      !readStandardInput(CI, StandardInput))
    return false;
  hlsl::LanguageAction Wrapper(std::move(Action));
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
  return hlsl::writeFile(Opts.TimeTracePath, Profile, CI.getDiagnostics()) &&
         Succeeded;
}

/// Sends the diagnostics to the file of -Fe, once the action is over.
static bool runActionWithLog(CompilerInstance &CI, StringRef Path) {
  std::string Log;
  llvm::raw_string_ostream OS(Log);
  IntrusiveRefCntPtr<DiagnosticsEngine> Console = CI.getDiagnosticsPtr();
  CI.createDiagnostics(new TextDiagnosticPrinter(OS, CI.getDiagnosticOpts()));
  CI.setVerboseOutputStream(llvm::nulls());
  bool Succeeded = runActionWithProfile(CI);
  return hlsl::writeFile(Path, Log, *Console) && Succeeded;
}

bool hlsl::executeInvocation(CompilerInstance &CI) {
  CI.createVirtualFileSystem(
      createSourceFileSystem(llvm::vfs::getRealFileSystem()));
  CI.createDiagnostics();
  if (overwritesInput(CI))
    return false;
  StringRef Log = getCompilation(CI).get<OutputOptions>().DiagnosticFile;
  if (Log.empty() ? runActionWithProfile(CI) : runActionWithLog(CI, Log))
    return true;
  // A build must not mistake an older output for this one's.
  for (StringRef File : getOutputFiles(CI))
    if (fs::get_file_type(File, /*Follow=*/false) ==
        fs::file_type::regular_file)
      fs::remove(File);
  return false;
}
