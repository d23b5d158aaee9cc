//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Plans the command line of clang with Clang's own driver.
///
//===----------------------------------------------------------------------===//

#include "Flags.h"
#include "clang/Basic/HLSLDiagnostics/Frontend.h"
#include "clang/Driver/Compilation.h"
#include "clang/Driver/Driver.h"
#include "clang/Driver/HLSLDriver.h"
#include "clang/Driver/Job.h"
#include "clang/Driver/Types.h"
#include "clang/Options/Options.h"
#include "llvm/Support/Path.h"

using namespace clang;
using llvm::opt::Arg;
using llvm::opt::InputArgList;

/// Whether the inputs are HLSL although their names may not say so, as those of
/// standard input and of x.vert do not.
static bool areShaders(const InputArgList &Args) {
  auto Inputs = Args.filtered(options::OPT_INPUT);
  return !Args.hasArg(options::OPT_x) && !Inputs.empty() &&
         llvm::all_of(Inputs, [](const Arg *Input) {
           StringRef Extension = llvm::sys::path::extension(Input->getValue());
           return !driver::types::isDerivedFromC(
               driver::types::lookupTypeForExtension(Extension.substr(1)));
         });
}

/// Clang's driver has no type for an HLSL header, and leaves -emit-pch to clang
/// -cc1. Returns whether \p Args ask for a precompiled header in either way.
static bool takePrecompileFlags(std::vector<const char *> &Args) {
  bool Found = false;
  for (size_t I = 0; I < Args.size(); ++I) {
    StringRef Before = I ? Args[I - 1] : "", Word = Args[I];
    if (Word == "-xhlsl-header" || (Before == "-x" && Word == "hlsl-header"))
      Args[I] = Before == "-x" ? "hlsl" : "-xhlsl";
    else if (Word == "-emit-pch" && Before != "-Xclang")
      Args[I] = "-c";
    else
      continue;
    Found = true;
  }
  return Found;
}

/// Returns the flags that go before the user's, which may override them.
static std::vector<const char *> getDefaults(const InputArgList &Args) {
  std::vector<const char *> Defaults = {"--no-default-config"};
  if (Args.hasArg(options::OPT_INPUT))
    Defaults.push_back("-O3");
  if (areShaders(Args))
    Defaults.insert(Defaults.end(), {"-x", "hlsl"});
  if (Args.hasArg(options::OPT_emit_llvm) && !Args.hasArg(options::OPT_c))
    Defaults.push_back("-S");
  return Defaults;
}

static std::vector<std::string> makeJob(const driver::Command &Command,
                                        const InputArgList &Ours,
                                        const InputArgList &Theirs) {
  std::vector<std::string> Job(Command.getArguments().begin() + 1,
                               Command.getArguments().end());
  // The driver turns this on for HLSL, which would break builds that pass with
  // DXC and warnings as errors.
  auto Conversion = llvm::find(Job, "-Wconversion");
  if (Conversion != Job.end() &&
      llvm::count(Job, "-Wconversion") >
          llvm::count(Theirs.getAllArgValues(options::OPT_W_Joined),
                      "conversion"))
    Job.erase(Conversion);
  // This one is for LLVM's SPIR-V target, which is not linked.
  auto Extensions = llvm::find(Job, "-spirv-ext=all");
  if (Extensions != Job.end())
    Job.erase(Extensions - 1, Extensions + 1);

  llvm::opt::ArgStringList Words;
  for (const Arg *Flag : Ours)
    Flag->render(Ours, Words);
  Job.insert(Job.end(), Words.begin(), Words.end());
  return Job;
}

hlsl::Plan hlsl::planClangCommand(const char *Program,
                                  ArrayRef<const char *> Args,
                                  DiagnosticsEngine &Diags) {
  std::vector<const char *> Rest;
  InputArgList Ours = extractFlags(Args, Rest, Diags);
  bool Precompiles = takePrecompileFlags(Rest);
  unsigned MissingIndex, MissingCount;
  InputArgList Theirs = getDriverOptTable().ParseArgs(
      Rest, MissingIndex, MissingCount,
      llvm::opt::Visibility(options::ClangOption));

  Plan Result;
  if (Theirs.hasArg(options::OPT__version)) {
    Result.Kind = Plan::Action::PrintVersion;
    return Result;
  }
  llvm::Triple Target(Theirs.getLastArgValue(options::OPT_target, "dxil"));
  if (!Target.isDXIL() && !Target.isSPIRVLogical()) {
    report(Diags, {}, err_target) << Target.str();
    return Result;
  }
  if (isBeyondLLVM(Target)) {
    report(Diags, {}, err_shader_model_unsupported)
        << Target.getOSVersion().getAsString();
    return Result;
  }

  std::vector<const char *> Command = {Program};
  llvm::append_range(Command, getDefaults(Theirs));
  std::string Header =
      (Theirs.getLastArgValue(options::OPT_INPUT) + ".pch").str();
  if (Precompiles)
    llvm::append_values(Command, "-Xclang", "-emit-pch");
  if (Precompiles && !Theirs.hasArg(options::OPT_o))
    llvm::append_values(Command, "-o", Header.c_str());
  llvm::append_range(Command, Rest);
  std::string Triple = "--target=" + completeTriple(Target).str();
  Command.insert(llvm::find(Command, StringRef("--")), Triple.c_str());

  driver::Driver Driver(Program, "dxil", Diags, "HLSL compiler");
  std::unique_ptr<driver::Compilation> Compilation(
      Driver.BuildCompilation(Command));
  if (!Compilation || Diags.hasErrorOccurred())
    return Result;
  if (Theirs.hasArg(options::OPT__HASH_HASH_HASH))
    Result.Kind = Plan::Action::PrintJobs;
  for (const driver::Command &Job : Compilation->getJobs()) {
    if (StringRef(Job.getArguments().front()) != "-cc1") {
      report(Diags, {}, err_not_hlsl);
      return {};
    }
    Result.Jobs.push_back(makeJob(Job, Ours, Theirs));
  }
  return Result;
}
