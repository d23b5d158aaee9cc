//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Runs a request without touching the process.
///
//===----------------------------------------------------------------------===//

#include "Guest.h"
#include "RequestFiles.h"
#include "clang/Basic/HLSLCompilation.h"
#include "clang/Basic/HLSLDiagnostics/Frontend.h"
#include "clang/CodeGen/HLSLEmitOptions.h"
#include "clang/Driver/HLSLDriver.h"
#include "clang/Frontend/CompilerInstance.h"
#include "clang/Frontend/HLSLActions.h"
#include "clang/Frontend/HLSLOutputOptions.h"
#include "clang/Frontend/TextDiagnosticPrinter.h"
#include "llvm/ADT/SmallVectorExtras.h"

using namespace clang;
using namespace clang::hlsl;

namespace {

/// Keeps each diagnostic as data, besides printing it to the log.
class Recorder : public TextDiagnosticPrinter {
public:
  Recorder(raw_ostream &Log, DiagnosticOptions &Opts, clang_hlsl::Result &R)
      : TextDiagnosticPrinter(Log, Opts), Recorded(R.Diagnostics) {}

  void HandleDiagnostic(DiagnosticsEngine::Level Level,
                        const Diagnostic &Info) override;

private:
  std::vector<clang_hlsl::Diagnostic> &Recorded;
};

} // namespace

void Recorder::HandleDiagnostic(DiagnosticsEngine::Level Level,
                                const Diagnostic &Info) {
  TextDiagnosticPrinter::HandleDiagnostic(Level, Info);
  clang_hlsl::Diagnostic &D = Recorded.emplace_back();
  D.Severity = Level >= DiagnosticsEngine::Error     ? D.Error
               : Level == DiagnosticsEngine::Warning ? D.Warning
                                                     : D.Note;
  SmallString<128> Message;
  Info.FormatDiagnostic(Message);
  D.Message = Message.str();
  if (Info.getLocation().isInvalid())
    return;
  const SourceManager &SM = Info.getSourceManager();
  PresumedLoc Where = SM.getPresumedLoc(SM.getFileLoc(Info.getLocation()));
  if (Where.isInvalid())
    return;
  D.File = Where.getFilename();
  D.Line = Where.getLine();
  D.Column = Where.getColumn();
}

static bool createGuestInvocation(CompilerInvocation &Invocation,
                                  const clang_hlsl::Request &Job,
                                  DiagnosticsEngine &Diags) {
  auto Args = llvm::map_to_vector(
      Job.Arguments, [](const std::string &Word) { return Word.c_str(); });
  Plan P = planLibraryCall(Args, Job.Source.has_value(), Diags);
  if (P.Jobs.empty() || !createInvocation(Invocation, P.Jobs.front(), Diags))
    return false;
  Invocation.getFrontendOpts().DisableFree = false;
  Compilation &C = getCompilation(Invocation);
  if (Job.WantsAllParts &&
      llvm::Triple(Invocation.getTargetOpts().Triple).isDXIL())
    C.get<OutputOptions>().askForAllParts(C.get<EmitOptions>().Flags);
  return true;
}

clang_hlsl::Result hlsl::runRequest(const clang_hlsl::Request &Job,
                                    const FileReader &ReadFile) {
  clang_hlsl::Result R;
  llvm::raw_string_ostream Log(R.Log);
  auto Invocation = std::make_shared<CompilerInvocation>();
  DiagnosticOptions DefaultOpts;
  DiagnosticsEngine FlagDiags(DiagnosticIDs::create(), DefaultOpts,
                              new Recorder(Log, DefaultOpts, R));
  if (!createGuestInvocation(*Invocation, Job, FlagDiags))
    return R;

  StringRef Input = Invocation->getFrontendOpts().Inputs.front().getFile();
  bool ListsIncludes = Invocation->getDependencyOutputOpts().ShowHeaderIncludes;
  Invocation->getDependencyOutputOpts().ShowHeaderIncludes = false;
  CompilerInstance CI(Invocation);
  CI.setVerboseOutputStream(std::make_unique<llvm::raw_null_ostream>());
  runInvocation(CI, createRequestFiles(Input, Job.Source, ReadFile),
                std::make_unique<Recorder>(Log, CI.getDiagnosticOpts(), R), R);
  for (const std::string &File : R.Files)
    if (ListsIncludes && File != Input)
      Log << ". " << File << '\n';
  StringRef LogFile = getCompilation(CI).get<OutputOptions>().DiagnosticFile;
  if (!LogFile.empty())
    R.Outputs.push_back({clang_hlsl::Output::Log, LogFile.str(), R.Log});
  return R;
}
