//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Writes and checks what a compilation has produced.
///
//===----------------------------------------------------------------------===//

#include "Output.h"
#include "clang/Basic/HLSLDiagnostics/Frontend.h"
#include "llvm/ADT/ScopeExit.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/FileUtilities.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Program.h"
#include <csignal>

using namespace clang;
namespace fs = llvm::sys::fs;

static std::error_code writeAndFlush(llvm::raw_fd_ostream &OS,
                                     StringRef Contents) {
  OS << Contents;
  OS.flush();
  std::error_code Failure = OS.error();
  OS.clear_error();
  return Failure;
}

static std::error_code writeInPlace(StringRef Path, StringRef Contents) {
  std::error_code Failure;
  llvm::raw_fd_ostream OS(Path, Failure);
  return Failure ? Failure : writeAndFlush(OS, Contents);
}

/// LLVM's TempFile would keep a list of all that were ever made, and search it
/// for each. That is too slow for a batch.
std::error_code hlsl::writeAndRename(StringRef Path, StringRef Contents) {
  // An interrupt waits, so that it leaves no temporary file.
  sigset_t Interrupts, Before;
  sigemptyset(&Interrupts);
  for (int Signal : {SIGHUP, SIGINT, SIGTERM})
    sigaddset(&Interrupts, Signal);
  pthread_sigmask(SIG_BLOCK, &Interrupts, &Before);
  llvm::scope_exit Restore(
      [&] { pthread_sigmask(SIG_SETMASK, &Before, nullptr); });

  int Descriptor;
  SmallString<128> Temporary;
  if (std::error_code Failure =
          fs::createUniqueFile(Path + ".%%%%%%%%.tmp", Descriptor, Temporary))
    return Failure;
  llvm::raw_fd_ostream OS(Descriptor, /*shouldClose=*/true);
  std::error_code Failure = writeAndFlush(OS, Contents);
  if (!Failure) {
    // Renaming over a file makes ext4 write it to the disk at once.
    fs::remove(Path);
    Failure = fs::rename(Temporary, Path);
  }
  if (Failure)
    fs::remove(Temporary);
  return Failure;
}

bool hlsl::writeFile(StringRef Path, StringRef Contents,
                     DiagnosticsEngine &Diags) {
  // A device, a pipe or a link must be written to, not replaced.
  fs::file_type Type = fs::get_file_type(Path, /*Follow=*/false);
  bool IsReplaceable = Path != "-" && (Type == fs::file_type::regular_file ||
                                       Type == fs::file_type::status_error);
  std::error_code Failure = IsReplaceable ? writeAndRename(Path, Contents)
                                          : writeInPlace(Path, Contents);
  if (Failure)
    report(Diags, {}, err_cannot_write) << Path << Failure.message();
  return !Failure;
}

static std::string findValidator(StringRef Path) {
  if (fs::is_directory(Path))
    return (Path + "/dxv").str();
  llvm::ErrorOr<std::string> Found = llvm::sys::findProgramByName(Path);
  return Found ? *Found : Path.str();
}

bool hlsl::runValidator(StringRef Path, StringRef Binary,
                        DiagnosticsEngine &Diags) {
  std::string Program = findValidator(Path);
  auto FailToRun = [&](StringRef Reason) {
    report(Diags, {}, err_cannot_run_validator) << Program << Reason;
    return false;
  };
  if (!fs::can_execute(Program))
    return FailToRun("there is no such program");

  SmallString<128> Container, Log;
  std::error_code Failure =
      fs::createTemporaryFile("shader", "dxil", Container);
  llvm::FileRemover RemoveContainer(Container, !Failure);
  if (!Failure)
    Failure = fs::createTemporaryFile("dxv", "txt", Log);
  llvm::FileRemover RemoveLog(Log, !Failure);
  if (!Failure)
    Failure = writeInPlace(Container, Binary);
  if (Failure)
    return FailToRun(Failure.message());

  std::string Reason;
  int Status = llvm::sys::ExecuteAndWait(
      Program, {Program, Container}, std::nullopt, {std::nullopt, Log, Log},
      /*SecondsToWait=*/0, /*MemoryLimit=*/0, &Reason);
  if (Status < 0)
    return FailToRun(Reason);
  if (Status > 0) {
    auto Text = llvm::MemoryBuffer::getFile(Log);
    report(Diags, {}, err_validator_refused)
        << Program << (Text ? (*Text)->getBuffer().trim() : "");
  }
  return Status == 0;
}
