//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Reads a command line that has come through ccache or distcc.
///
/// Those take only what looks like a compile of C. So each of DXC's arguments
/// comes as -Wdxc=WORD, which they pass on, and the input is an empty C file
/// that stands in for the shader. They ask for the preprocessed source with -E,
/// and a remote machine gets that back as its input.
///
//===----------------------------------------------------------------------===//

#include "clang/Basic/HLSLDiagnostics/Frontend.h"
#include "clang/Driver/HLSLDriver.h"
#include "llvm/ADT/SmallVectorExtras.h"
#include "llvm/Support/Path.h"

using namespace clang;
using namespace clang::hlsl;

static constexpr StringRef WordPrefix = "-Wdxc=";

namespace {

struct LauncherCommand {
  std::vector<std::string> Words;
  StringRef Input, Output, Rule, RuleTarget;
  bool Preprocesses = false;
  bool WritesHeader = false;
};

} // namespace

bool hlsl::isLauncherCommand(ArrayRef<const char *> Args) {
  return llvm::any_of(
      Args, [](StringRef Arg) { return Arg.starts_with(WordPrefix); });
}

static LauncherCommand parse(ArrayRef<const char *> Args,
                             DiagnosticsEngine &Diags) {
  LauncherCommand C;
  auto Take = [&]() -> StringRef {
    return Args.empty() ? "" : Args.consume_front();
  };
  while (!Args.empty()) {
    StringRef Arg = Take();
    if (Arg.consume_front(WordPrefix))
      C.Words.push_back(Arg.str());
    else if (Arg == "-Wdxc-header")
      C.WritesHeader = true;
    else if (Arg == "-E")
      C.Preprocesses = true;
    else if (Arg == "-o")
      C.Output = Take();
    else if (Arg == "-MF")
      C.Rule = Take();
    else if (Arg == "-MT" || Arg == "-MQ")
      C.RuleTarget = Take();
    // distcc adds the machine's own target for any compiler called clang.
    else if (Arg == "-target" || Arg == "-x")
      Take();
    else if (Arg.contains("color"))
      C.Words.push_back(Arg.contains("no-") || Arg.ends_with("never")
                            ? "-fno-diagnostics-color"
                            : "-fdiagnostics-color");
    else if (!Arg.starts_with("-"))
      C.Input = Arg;
    else if (Arg != "-c" && Arg != "-MD" && Arg != "-MMD")
      report(Diags, {}, err_flags_conflict) << Arg << WordPrefix;
  }
  return C;
}

Plan hlsl::planLauncherCommand(ArrayRef<const char *> Args,
                               DiagnosticsEngine &Diags) {
  LauncherCommand C = parse(Args, Diags);
  StringRef Output = C.Output.empty() ? "-" : C.Output;
  if (C.Preprocesses)
    llvm::append_values(C.Words, "-P", "-Fi", Output.str(), "-w");
  else
    llvm::append_values(C.Words, C.WritesHeader ? "-Fh" : "-Fo", Output.str());
  Plan P = planDXCCommand(
      llvm::map_to_vector(C.Words,
                          [](const std::string &Word) { return Word.c_str(); }),
      Diags);

  for (std::vector<std::string> &Job : P.Jobs) {
    std::string Shader = Job.back();
    // Macros stay as they are written, so that columns and root signatures do.
    if (C.Preprocesses)
      llvm::replace(Job, StringRef("-fuse-line-directives").str(),
                    StringRef("-frewrite-includes").str());
    if (llvm::sys::path::extension(C.Input) == ".i")
      llvm::append_values(Job, "-remap-file", Shader + ";" + C.Input.str());
    if (!C.Rule.empty())
      llvm::append_values(Job, "-dependency-file", C.Rule.str(), "-MT",
                          (C.RuleTarget.empty() ? Output : C.RuleTarget).str());
  }
  return P;
}
