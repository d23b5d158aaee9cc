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
#include "clang/Frontend/HLSLDiagnosticRecorder.h"
#include "clang/Frontend/HLSLOutputOptions.h"
#include "clang/Frontend/HLSLSharedWork.h"
#include "llvm/ADT/SmallVectorExtras.h"

using namespace clang;
using namespace clang::hlsl;

/// For all the library's callers, since engines make a compiler for each thread
/// or shader. It lasts, because a thread may compile while the program exits.
static SharedWork &getSharedWork() {
  constexpr size_t Budget = 4 << 20;
  static auto *Work = new SharedWork(Budget);
  return *Work;
}

static bool setUp(CompilerInstance &CI, const clang_hlsl::Request &Job,
                  bool Shares, clang_hlsl::Result &R) {
  DiagnosticOptions DefaultOpts;
  DiagnosticsEngine Diags(DiagnosticIDs::create(), DefaultOpts,
                          createRecorder(R, DefaultOpts).release());
  auto Args = llvm::map_to_vector(
      Job.Arguments, [](const std::string &Word) { return Word.c_str(); });
  Plan P = planLibraryCall(Args, Job.Source.has_value(), Diags);
  if (P.Jobs.empty() ||
      !createInvocation(CI.getInvocation(), P.Jobs.front(), Diags))
    return false;

  CI.getFrontendOpts().DisableFree = false;
  CI.setVerboseOutputStream(std::make_unique<llvm::raw_null_ostream>());
  Compilation &C = getCompilation(CI);
  if (Job.WantsAllParts && llvm::Triple(CI.getTargetOpts().Triple).isDXIL())
    C.get<OutputOptions>().askForAllParts(C.get<EmitOptions>().Flags);
  if (Shares)
    shareWork(CI, getSharedWork(), P.Jobs.front());
  return true;
}

clang_hlsl::Result hlsl::runRequest(const clang_hlsl::Request &Job,
                                    const FileReader &ReadFile) {
  IntrusiveRefCntPtr<llvm::vfs::FileSystem> Files;
  for (bool Shares = true;; Shares = false) {
    clang_hlsl::Result R;
    CompilerInstance CI;
    if (!setUp(CI, Job, Shares, R))
      return R;
    StringRef Input = CI.getFrontendOpts().Inputs.front().getFile();
    if (!Files)
      Files = createRequestFiles(Input, Job.Source, ReadFile);
    bool ListsIncludes = CI.getDependencyOutputOpts().ShowHeaderIncludes;
    CI.getDependencyOutputOpts().ShowHeaderIncludes = false;
    runInvocation(CI, Files, createRecorder(R, CI.getDiagnosticOpts()), R);
    if (needsRunAlone(CI))
      continue;

    for (const std::string &File : R.Files)
      if (ListsIncludes && File != Input)
        R.Log += ". " + File + "\n";
    StringRef LogFile = getCompilation(CI).get<OutputOptions>().DiagnosticFile;
    if (!LogFile.empty())
      R.Outputs.push_back({clang_hlsl::Output::Log, LogFile.str(), R.Log});
    return R;
  }
}
