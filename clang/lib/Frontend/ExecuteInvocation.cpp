//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Runs an invocation for a program: reads standard input, and writes the
/// files.
///
//===----------------------------------------------------------------------===//

#include "Output.h"
#include "clang/Basic/HLSLCompilation.h"
#include "clang/Basic/HLSLDiagnostics/Frontend.h"
#include "clang/Basic/HLSLSourceFiles.h"
#include "clang/Frontend/CompilerInstance.h"
#include "clang/Frontend/HLSLActions.h"
#include "clang/Frontend/HLSLDiagnosticRecorder.h"
#include "clang/Frontend/HLSLOutputOptions.h"
#include "llvm/Support/CommandLine.h"
#include "llvm/Support/FileSystem.h"

using namespace clang;
namespace fs = llvm::sys::fs;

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

static bool overwritesInput(const CompilerInstance &CI,
                            DiagnosticsEngine &Diags) {
  SmallVector<StringRef> Outputs = getOutputFiles(CI);
  Outputs.push_back(
      hlsl::getCompilation(CI).get<hlsl::OutputOptions>().DiagnosticFile);
  Outputs.push_back(CI.getDependencyOutputOpts().OutputFile);
  for (const FrontendInputFile &Input : CI.getFrontendOpts().Inputs)
    for (StringRef Output : Outputs)
      if (!Output.empty() && fs::is_regular_file(Output) &&
          fs::equivalent(Input.getFile(), Output)) {
        hlsl::report(Diags, {}, hlsl::err_output_is_input) << Output;
        return true;
      }
  return false;
}

/// Reads standard input here, because Clang would bypass the file system that
/// decodes text.
static bool readStandardInput(CompilerInstance &CI, DiagnosticsEngine &Diags,
                              std::unique_ptr<llvm::MemoryBuffer> &Text) {
  for (FrontendInputFile &Input : CI.getFrontendOpts().Inputs) {
    if (Input.getFile() != "-")
      continue;
    auto Buffer = llvm::MemoryBuffer::getSTDIN();
    if (Buffer)
      Buffer = hlsl::decodeSource(std::move(*Buffer));
    if (!Buffer) {
      hlsl::report(Diags, {}, hlsl::err_cannot_read)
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

static bool runAndWrite(CompilerInstance &CI, DiagnosticsEngine &Console,
                        clang_hlsl::Result *Recorded) {
  std::unique_ptr<llvm::MemoryBuffer> StandardInput;
  if (!parseLLVMFlags(CI.getFrontendOpts()) ||
      !readStandardInput(CI, Console, StandardInput))
    return false;

  clang_hlsl::Result Result;
  StringRef LogFile =
      hlsl::getCompilation(CI).get<hlsl::OutputOptions>().DiagnosticFile;
  std::unique_ptr<DiagnosticConsumer> Logger;
  if (Recorded || !LogFile.empty()) {
    Logger = hlsl::createRecorder(LogFile.empty() ? *Recorded : Result,
                                  CI.getDiagnosticOpts());
    CI.setVerboseOutputStream(std::make_unique<llvm::raw_null_ostream>());
  }
  hlsl::runInvocation(CI, llvm::vfs::getRealFileSystem(), std::move(Logger),
                      Result);

  if (!LogFile.empty())
    hlsl::writeFile(LogFile, Result.Log, Console);
  for (const clang_hlsl::Output &File : Result.Outputs)
    if (!File.Name.empty())
      hlsl::writeFile(File.Name, File.Bytes, Console);
  return Result.Succeeded && !Console.hasErrorOccurred();
}

bool hlsl::executeInvocation(CompilerInstance &CI,
                             clang_hlsl::Result *Recorded) {
  DiagnosticOptions &Opts = CI.getDiagnosticOpts();
  DiagnosticsEngine Console(
      DiagnosticIDs::create(), Opts,
      Recorded ? createRecorder(*Recorded, Opts).release()
               : new TextDiagnosticPrinter(llvm::errs(), Opts));
  if (overwritesInput(CI, Console))
    return false;
  if (runAndWrite(CI, Console, Recorded))
    return true;
  // A build must not mistake an older output for this one's.
  for (StringRef File : getOutputFiles(CI))
    if (fs::get_file_type(File, /*Follow=*/false) ==
        fs::file_type::regular_file)
      fs::remove(File);
  return false;
}
