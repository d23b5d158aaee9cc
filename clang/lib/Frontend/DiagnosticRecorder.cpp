//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Keeps diagnostics in a result, instead of printing them.
///
//===----------------------------------------------------------------------===//

#include "clang/Basic/SourceManager.h"
#include "clang/Frontend/HLSLDiagnosticRecorder.h"

using namespace clang;

namespace {

/// A base, so that the stream exists before the printer does.
struct LogStream {
  llvm::raw_string_ostream Log;
};

class Recorder : LogStream, public TextDiagnosticPrinter {
public:
  Recorder(clang_hlsl::Result &R, DiagnosticOptions &Opts)
      : LogStream{llvm::raw_string_ostream(R.Log)},
        TextDiagnosticPrinter(Log, Opts), R(R) {
    Log.enable_colors(Opts.ShowColors);
  }

  void HandleDiagnostic(DiagnosticsEngine::Level Level,
                        const Diagnostic &Info) override;

private:
  clang_hlsl::Result &R;
};

} // namespace

void Recorder::HandleDiagnostic(DiagnosticsEngine::Level Level,
                                const Diagnostic &Info) {
  size_t Start = R.Log.size();
  TextDiagnosticPrinter::HandleDiagnostic(Level, Info);
  clang_hlsl::Diagnostic &D = R.Diagnostics.emplace_back();
  D.Text = R.Log.substr(Start);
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

std::unique_ptr<DiagnosticConsumer>
hlsl::createRecorder(clang_hlsl::Result &Result, DiagnosticOptions &Opts) {
  return std::make_unique<Recorder>(Result, Opts);
}
