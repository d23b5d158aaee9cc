//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Translates the command line of clang-dxc to that of clang -cc1.
///
//===----------------------------------------------------------------------===//

#include "Flags.h"
#include "clang/Basic/HLSLDiagnostics/Frontend.h"
#include "clang/Basic/MakeSupport.h"
#include "clang/Driver/HLSLDriver.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Process.h"
#include "llvm/Transforms/Shader/Stages.h"

using namespace clang;
using namespace clang::hlsl;
using llvm::opt::Arg;
using llvm::opt::ArgList;

static std::string withExtension(StringRef Path, StringRef Extension) {
  SmallString<128> Result(Path);
  llvm::sys::path::replace_extension(Result, Extension);
  return Result.str().str();
}

/// Such as "vs, ps or lib".
static std::string listProfiles() {
  SmallVector<StringRef> Profiles;
  for (const llvm::shader::StageInfo &Stage : llvm::shader::getStages())
    if (!Stage.Profile.empty())
      Profiles.push_back(Stage.Profile);
  StringRef Last = Profiles.pop_back_val();
  return llvm::join(Profiles, ", ") + " or " + Last.str();
}

namespace {
class Translator {
public:
  Translator(const ArgList &Flags, DiagnosticsEngine &Diags)
      : Flags(Flags), Diags(Diags) {}

  Plan plan();

  bool IsLibraryCall = false;
  /// The input, if the flags name none.
  StringRef DefaultInput;

private:
  Plan planBatch();
  bool findInput();
  void addTarget();
  std::string getVulkanTriple();
  void addAction();
  void addDependencyFile();
  void addDiagnosticFlags();
  void forward(const Arg &Flag);
  void addOtherFlag(const Arg &Flag);

  void add(std::initializer_list<StringRef> Words) {
    for (StringRef Word : Words)
      Job.push_back(Word.str());
  }

  const ArgList &Flags;
  DiagnosticsEngine &Diags;
  std::string Input;
  std::string PreprocessedFile;
  std::vector<std::string> Job;
};
} // namespace

bool Translator::findInput() {
  auto Inputs = llvm::to_vector(Flags.filtered(OPT_INPUT));
  PreprocessedFile = Flags.getLastArgValue(OPT_Fi);

  // FXC and older DXCs name the output right after -P.
  if (const Arg *P = Flags.getLastArg(OPT_P); P && Inputs.size() == 2) {
    auto *Output = llvm::find_if(Inputs, [&](const Arg *A) {
      return A->getIndex() == P->getIndex() + 1;
    });
    if (Output != Inputs.end()) {
      PreprocessedFile = (*Output)->getValue();
      Inputs.erase(Output);
    }
  }

  // A file of flags that does not exist is left on the command line.
  for (const Arg *A : Inputs)
    if (A->getValue()[0] == '@' && !llvm::sys::fs::exists(A->getValue())) {
      report(Diags, {}, err_response_file)
          << (StringRef(A->getValue() + 1) + " does not exist").str();
      return false;
    }

  // DXC takes the last, and so scripts have words such as a bare `main` in
  // them.
  while (Inputs.size() > 1 &&
         llvm::all_of(StringRef(Inputs.front()->getValue()), llvm::isAlnum)) {
    report(Diags, {}, warn_flag_has_no_effect) << Inputs.front()->getValue();
    Inputs.erase(Inputs.begin());
  }

  Input = DefaultInput;
  if (Inputs.empty() && Input.empty())
    report(Diags, {}, err_no_input);
  else if (Inputs.size() > 1)
    report(Diags, {}, err_several_inputs)
        << Inputs[0]->getValue() << Inputs[1]->getValue();
  else if (Inputs.size() == 1)
    Input = Inputs[0]->getValue();
  return !Diags.hasErrorOccurred();
}

std::string Translator::getVulkanTriple() {
  StringRef Env = Flags.getLastArgValue(OPT_fspv_target_env, "vulkan1.0");
  // LLVM's triples have no architecture for SPIR-V 1.4, so the vendor says it.
  if (Env == "vulkan1.1spirv1.4")
    return "spirv-spv1.4-vulkan1.1";
  if (!llvm::is_contained({"vulkan1.0", "vulkan1.1", "vulkan1.2", "vulkan1.3"},
                          Env))
    reportBadValue(
        Diags, *Flags.getLastArg(OPT_fspv_target_env), Env,
        "vulkan1.0, vulkan1.1, vulkan1.1spirv1.4, vulkan1.2 or vulkan1.3");
  return ("spirv-unknown-" + Env).str();
}

void Translator::addTarget() {
  const Arg *Profile = Flags.getLastArg(OPT_T);
  if (!Profile && !Flags.hasArg(OPT_P, OPT_M, OPT_fsyntax_only))
    report(Diags, {}, err_no_profile);

  StringRef Text = Profile ? Profile->getValue() : "lib_6_8";
  if (Text == "lib_6_x") {
    Text = "lib_6_8";
    if (!Flags.hasArg(OPT_spirv))
      add({"-foffline-library"});
  }
  auto [Prefix, Version] = Text.split('_');
  auto [MajorText, MinorText] = Version.split('_');
  const llvm::shader::StageInfo *Stage =
      llvm::shader::findStageByProfile(Prefix);
  unsigned Major, Minor;
  if (!Stage || MajorText.getAsInteger(10, Major) ||
      MinorText.getAsInteger(10, Minor) || Major < 4 || Major > 6)
    return reportBadValue(Diags, *Profile, Text,
                          listProfiles() +
                              ", then a shader model from _6_0 to _6_8");
  if (Major < 6) {
    if (!Flags.hasArg(OPT_no_warnings))
      report(Diags, {}, warn_old_profile) << Text << Prefix;
    Minor = 0;
  }

  std::string Model = "6." + std::to_string(Minor);
  std::string Triple = "dxil-pc-shadermodel" + Model;
  if (Flags.hasArg(OPT_spirv)) {
    Triple = getVulkanTriple();
    add({"-fshader-model=" + Model});
  } else if (const Arg *Flag =
                 Flags.getLastArg(OPT_fspv_target_env, OPT_fspv_debug)) {
    report(Diags, {}, err_flag_needs_vulkan) << Flag->getSpelling().rtrim('=');
  }
  add({"-triple", Triple + "-" + Stage->getName().str(), "-hlsl-entry",
       Flags.getLastArgValue(OPT_E, "main")});
}

void Translator::addAction() {
  StringRef Output = Flags.getLastArgValue(OPT_Fo);
  if (Flags.hasArg(OPT_P)) {
    if (PreprocessedFile.empty())
      PreprocessedFile = Input == "-" ? Input : withExtension(Input, "i");
    return add({"-E", "-fuse-line-directives", "-o", PreprocessedFile});
  }
  if (Flags.hasArg(OPT_emit_pch) && Output.empty() && !IsLibraryCall)
    add({"-o", Input + ".pch"});
  if (Flags.hasArg(OPT_M))
    return add({"-Eonly"});

  bool OnlyPrints =
      Output.empty() && !IsLibraryCall && !Flags.hasArg(OPT_Fc, OPT_Fh);
  if (Flags.hasArg(OPT_fcgl))
    add({"-emit-llvm", "-disable-llvm-passes"});
  else if (!Flags.hasArg(OPT_ast_dump, OPT_ast_print, OPT_fsyntax_only,
                         OPT_emit_llvm, OPT_emit_pch))
    add({OnlyPrints ? "-S" : "-emit-obj"});
  if (!Output.empty())
    add({"-o", Output});
}

void Translator::addDependencyFile() {
  if (!Flags.hasArg(OPT_M, OPT_MD, OPT_MF))
    return;
  std::string Default = Flags.hasArg(OPT_MD) ? withExtension(Input, "d") : "-";
  const Arg *Output = Flags.getLastArg(OPT_Fo);
  if (!Output)
    Output = Flags.getLastArg(OPT_Fh);
  SmallString<128> Target;
  quoteMakeTarget(Output ? StringRef(Output->getValue()) : Input, Target);
  add({"-dependency-file", Flags.getLastArgValue(OPT_MF, Default), "-MT",
       Target});
}

void Translator::addDiagnosticFlags() {
  add({"-ferror-limit", Flags.getLastArgValue(OPT_ferror_limit, "19")});
  if (Flags.hasFlag(OPT_fdiagnostics_color, OPT_fno_diagnostics_color,
                    !Flags.hasArg(OPT_Fe) && !IsLibraryCall &&
                        llvm::sys::Process::StandardErrHasColors()))
    add({"-fcolor-diagnostics"});
}

/// Adds \p Flag as clang -cc1 spells it: after a dash, with separate values.
void Translator::forward(const Arg &Flag) {
  std::string Name = ("-" + Flag.getOption().getName()).str();
  if (Flag.getOption().getKind() == llvm::opt::Option::JoinedClass)
    return add({Name + Flag.getValue()});
  add({Name});
  for (const char *Value : Flag.getValues())
    add({Value});
}

void Translator::addOtherFlag(const Arg &Flag) {
  if (Flag.getOption().matches(OPT_Forwarded) ||
      Flag.getOption().hasVisibilityFlag(AllModesVis))
    return forward(Flag);

  switch (Flag.getOption().getID()) {
  case OPT_no_warnings:
    return add({"-w"});
  case OPT_Qunused_arguments:
    return add({"-Wno-unused-command-line-argument"});
  case OPT_fspv_debug:
    return add({"-Zi"});
  case OPT_force_rootsig_ver:
    return add({std::string("-fdx-rootsignature-version=") + Flag.getValue()});
  case OPT_ftime_trace:
    return add({"-ftime-trace=-"});
  case OPT_fdiagnostics_format:
    return add({"-fdiagnostics-format", Flag.getValue()});
  case OPT_Vi:
    return add({"-H"});
  default:
    return;
  }
}

Plan Translator::planBatch() {
  Plan Result;
  Result.Kind = Plan::Action::Batch;
  Result.Input = Flags.getLastArgValue(OPT_batch);
  Result.Cache = Flags.getLastArgValue(OPT_cache);
  if (const Arg *Flag = Flags.getLastArg(OPT_j))
    if (StringRef(Flag->getValue()).getAsInteger(10, Result.Threads) ||
        !Result.Threads)
      reportBadValue(Diags, *Flag, Flag->getValue(), "1 or more");
  llvm::opt::ArgStringList Words;
  for (const Arg *Flag : Flags) {
    if (Flag->getOption().matches(OPT_INPUT) ||
        Flag->getOption().matches(OPT_Fo))
      report(Diags, {}, err_flags_conflict)
          << Flag->getAsString(Flags) << "--batch";
    else if (!Flag->getOption().matches(OPT_Batching))
      Flag->render(Flags, Words);
  }
  Result.CommonFlags.assign(Words.begin(), Words.end());
  return Result;
}

Plan Translator::plan() {
  Plan Result;
  if (Flags.hasArg(OPT_help, OPT_version)) {
    Result.Kind = Flags.hasArg(OPT_help) ? Plan::Action::PrintHelp
                                         : Plan::Action::PrintVersion;
    return Result;
  }
  if (Flags.hasArg(OPT_batch))
    return planBatch();
  if (const Arg *Flag = Flags.getLastArg(OPT_Batching))
    report(Diags, {}, warn_flag_needs_other)
        << Flag->getSpelling() << "--batch";
  if (Diags.hasErrorOccurred() || !findInput())
    return Result;
  if (Flags.hasArg(OPT_dumpbin)) {
    Result.Kind = Plan::Action::Disassemble;
    Result.Input = Input;
    Result.Output = Flags.getLastArgValue(OPT_Fc, "-");
    return Result;
  }

  addTarget();
  addAction();
  addDependencyFile();
  addDiagnosticFlags();
  add({Flags.hasFlag(OPT_O3, OPT_O0, true) ? "-O3" : "-O0", "-disable-free"});
  for (const Arg *Flag : Flags)
    addOtherFlag(*Flag);
  // After this flag, clang -cc1 lets a second action replace the first.
  add({"-main-file-name", llvm::sys::path::filename(Input)});
  llvm::append_range(Job, Flags.getAllArgValues(OPT_Xclang));
  add({"-x", "hlsl", Input != "-" && Input[0] == '-' ? "./" + Input : Input});

  if (Flags.hasArg(OPT_print_command))
    Result.Kind = Plan::Action::PrintJobs;
  if (!Diags.hasErrorOccurred())
    Result.Jobs.push_back(std::move(Job));
  return Result;
}

Plan clang::hlsl::planLibraryCall(ArrayRef<const char *> Args, bool HasSource,
                                  DiagnosticsEngine &Diags) {
  llvm::opt::InputArgList Flags = parseDXCFlags(Args, Diags);
  for (const Arg *Flag : Flags.filtered(
           OPT_batch, OPT_help, OPT_version, OPT_dumpbin, OPT_print_command,
           OPT_Xclang, OPT_mllvm, OPT_dxv_path, OPT_fspirv_backend))
    report(Diags, {}, err_flag_needs_program) << Flag->getSpelling().rtrim('=');
  Translator Call(Flags, Diags);
  Call.IsLibraryCall = true;
  // DXC's name for it.
  Call.DefaultInput = HasSource ? "hlsl.hlsl" : "";
  return Call.plan();
}

Plan clang::hlsl::planDXCCommand(ArrayRef<const char *> Args,
                                 DiagnosticsEngine &Diags) {
  return Translator(parseDXCFlags(Args, Diags), Diags).plan();
}
