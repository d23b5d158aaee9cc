//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Runs the lines of a file as command lines of clang-dxc, on several threads.
///
//===----------------------------------------------------------------------===//

#include "Batch.h"
#include "BatchReport.h"
#include "clang/Basic/HLSLDiagnostics/Batch.h"
#include "clang/Basic/HLSLDiagnostics/Frontend.h"
#include "clang/Basic/HLSLSourceFiles.h"
#include "clang/Frontend/CompilerInstance.h"
#include "clang/Frontend/HLSLActions.h"
#include "clang/Frontend/HLSLDiagnosticRecorder.h"
#include "clang/Frontend/HLSLSharedWork.h"
#include "clang/Process/HLSLProcess.h"
#include "llvm/Object/BuildID.h"
#include "llvm/Object/ObjectFile.h"
#include "llvm/Support/CommandLine.h"
#include "llvm/Support/CrashRecoveryContext.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/StringSaver.h"
#include "llvm/Support/Threading.h"
#include "llvm/Support/thread.h"

using namespace clang;
using namespace clang::hlsl;

namespace {

struct Line {
  unsigned Number;
  StringRef Text;
};

class BatchJob {
public:
  BatchJob(const Plan &Batch, Line Source, SharedWork &Work)
      : Batch(Batch), Source(Source), Work(Work) {}

  clang_hlsl::Result run();
  /// Starts as a diagnostic does, so that an editor can go to the job's line.
  std::string getTitle() const {
    return (Batch.Input + ":" + Twine(Source.Number) + ": " + Subject).str();
  }

private:
  Plan plan(DiagnosticsEngine &Diags);
  /// Returns false if it has to be run again, alone.
  bool tryToRun(bool Shares);

  const Plan &Batch;
  Line Source;
  SharedWork &Work;
  std::string Subject = "job";
  clang_hlsl::Result Result;
};

} // namespace

Plan BatchJob::plan(DiagnosticsEngine &Diags) {
  llvm::BumpPtrAllocator Strings;
  llvm::StringSaver Saver(Strings);
  SmallVector<const char *> Args;
  for (const std::string &Flag : Batch.CommonFlags)
    Args.push_back(Flag.c_str());
  llvm::cl::TokenizeGNUCommandLine(Source.Text, Saver, Args);
  llvm::cl::ExpansionContext ResponseFiles(
      Strings, llvm::cl::TokenizeWindowsCommandLine);
  if (llvm::Error Failure = ResponseFiles.expandResponseFiles(Args)) {
    report(Diags, {}, err_response_file) << toString(std::move(Failure));
    return {};
  }
  Plan P = planDXCCommand(Args, Diags);
  if (P.Kind != Plan::Action::Compile)
    report(Diags, {}, err_batch_job);
  return P;
}

/// Threads cannot share the standard streams, nor set LLVM's flags.
static void checkFitsBatch(const CompilerInstance &CI,
                           DiagnosticsEngine &Diags) {
  const FrontendOptions &Opts = CI.getFrontendOpts();
  bool Prints = Opts.OutputFile.empty() &&
                Opts.ProgramAction != frontend::EmitObj &&
                Opts.ProgramAction != frontend::ParseSyntaxOnly;
  if (Prints || Opts.ProgramAction == frontend::ASTDump ||
      llvm::is_contained<std::initializer_list<StringRef>>(
          {Opts.OutputFile, Opts.Inputs.front().getFile(), Opts.TimeTracePath},
          "-"))
    report(Diags, {}, err_batch_job);
  else if (!Opts.LLVMArgs.empty())
    report(Diags, {}, err_batch_flag) << "-mllvm";
}

bool BatchJob::tryToRun(bool Shares) {
  Result = {};
  DiagnosticOptions DefaultOpts;
  DiagnosticsEngine Diags(DiagnosticIDs::create(), DefaultOpts,
                          createRecorder(Result, DefaultOpts).release());
  Plan P = plan(Diags);
  CompilerInstance CI;
  if (Diags.hasErrorOccurred() ||
      !createInvocation(CI.getInvocation(), P.Jobs.front(), Diags))
    return true;
  FrontendOptions &Opts = CI.getFrontendOpts();
  Opts.DisableFree = false;
  Subject = Opts.Inputs.front().getFile();
  if (!Opts.OutputFile.empty())
    Subject += " -> " + Opts.OutputFile;
  checkFitsBatch(CI, Diags);
  if (Diags.hasErrorOccurred())
    return true;
  if (Shares)
    shareWork(CI, Work, P.Jobs.front());
  Result.Succeeded = executeInvocation(CI, &Result);
  return !needsRunAlone(CI);
}

clang_hlsl::Result BatchJob::run() {
  bool HasEnded = llvm::CrashRecoveryContext().RunSafely([&] {
    if (!tryToRun(/*Shares=*/true))
      tryToRun(/*Shares=*/false);
  });
  if (!HasEnded) {
    DiagnosticOptions DefaultOpts;
    DiagnosticsEngine Diags(DiagnosticIDs::create(), DefaultOpts,
                            createRecorder(Result, DefaultOpts).release());
    report(Diags, {}, err_batch_crash);
    Result.Succeeded = false;
  }
  return std::move(Result);
}

static std::vector<Line> splitLines(StringRef Text) {
  Text.consume_front("\xEF\xBB\xBF");
  std::vector<Line> Lines;
  for (unsigned Number = 1; !Text.empty(); ++Number) {
    StringRef Each = Text.take_front(Text.find_first_of("\r\n"));
    Text = Text.substr(Each.size());
    Text.consume_front("\r");
    Text.consume_front("\n");
    if (Each = Each.trim(); !Each.empty() && !Each.starts_with("#"))
      Lines.push_back({Number, Each});
  }
  return Lines;
}

/// What the linker has hashed this very program to.
static std::string getBuildName() {
  auto Self = llvm::object::ObjectFile::createObjectFile("/proc/self/exe");
  if (!Self) {
    consumeError(Self.takeError());
    return "";
  }
  return llvm::toHex(llvm::object::getBuildID(Self->getBinary()),
                     /*LowerCase=*/true);
}

bool hlsl::runBatch(const Plan &Batch, DiagnosticsEngine &Diags) {
  auto File = llvm::MemoryBuffer::getFileOrSTDIN(Batch.Input);
  if (File)
    File = decodeSource(std::move(*File));
  if (!File) {
    report(Diags, {}, err_cannot_read)
        << Batch.Input << File.getError().message();
    return false;
  }
  std::vector<Line> Lines = splitLines((*File)->getBuffer());

  constexpr size_t Budget = 256 << 20;
  auto Work = std::make_unique<SharedWork>(Budget);
  if (std::string Build = Batch.Cache.empty() ? "" : getBuildName();
      !Build.empty())
    Work->useFolder(Batch.Cache, Build);

  BatchReport Report(Lines.size());
  std::atomic<size_t> Next = 0;
  auto RunJobs = [&] {
    for (size_t I = Next++; I < Lines.size(); I = Next++) {
      BatchJob Job(Batch, Lines[I], *Work);
      clang_hlsl::Result Result = Job.run();
      Report.add(I, Job.getTitle(), std::move(Result));
    }
  };

  size_t Count = std::min<size_t>(
      llvm::hardware_concurrency(Batch.Threads).compute_thread_count(),
      Lines.size());
  if (Count > 1)
    prepareHeapForThreads();
  recoverFromFaults();
  std::vector<llvm::thread> Others;
  for (size_t I = 1; I < Count; ++I)
    Others.emplace_back(std::optional<unsigned>(StackSize), RunJobs);
  RunJobs();
  for (llvm::thread &Thread : Others)
    Thread.join();
  return Report.finish(Work->Reused);
}
