//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Reads the arguments of clang -cc1: ours here, the rest with Clang's parser.
///
//===----------------------------------------------------------------------===//

#include "Flags.h"
#include "clang/Basic/DiagnosticFrontend.h"
#include "clang/Basic/HLSLCompilation.h"
#include "clang/Basic/HLSLDiagnostics/Frontend.h"
#include "clang/Basic/HLSLWarningGroups.h"
#include "clang/CodeGen/HLSLEmitOptions.h"
#include "clang/Driver/HLSLDriver.h"
#include "clang/Frontend/CompilerInvocation.h"
#include "llvm/ADT/SmallVectorExtras.h"
#include "llvm/Transforms/Shader/Stages.h"

using namespace clang;
using namespace clang::hlsl;
using llvm::Triple;
using llvm::VersionTuple;
using llvm::opt::Arg;
using llvm::opt::ArgList;

static constexpr VersionTuple DefaultShaderModel(6, 6);
static constexpr VersionTuple DefaultVulkan(1, 3);

bool clang::hlsl::isBeyondLLVM(const Triple &Target) {
  return Target.isShaderModelOS() && Target.getOSVersion() > VersionTuple(6, 9);
}

Triple clang::hlsl::completeTriple(Triple Target) {
  if ((!Target.isDXIL() && !Target.isSPIRVLogical()) || isBeyondLLVM(Target))
    return Target;
  if (!Target.getOSName().empty())
    Target = Triple(Target.normalize());
  StringRef System = Target.isDXIL() ? "shadermodel" : "vulkan";
  if (llvm::is_contained<std::initializer_list<StringRef>>(
          {"", "unknown", System}, Target.getOSName())) {
    VersionTuple Version = Target.isDXIL() ? DefaultShaderModel : DefaultVulkan;
    Target.setOSName(System.str() + Version.getAsString());
  }
  return Triple(Target.normalize());
}

static bool isSupportedSystem(const Triple &Target) {
  if (Target.isDXIL())
    return Target.isShaderModelOS();
  return Target.isSPIRVLogical() && Target.isVulkanOS() &&
         Target.getOSVersion() >= VersionTuple(1, 0) &&
         Target.getOSVersion() <= VersionTuple(1, 3);
}

static void checkTarget(const Triple &Target, DiagnosticsEngine &Diags) {
  if (!isSupportedSystem(Target)) {
    report(Diags, {}, err_target) << Target.str();
    return;
  }
  const llvm::shader::StageInfo *Stage =
      llvm::shader::findStage(Target.getEnvironment());
  if (!Stage && Target.hasEnvironment())
    report(Diags, {}, err_stage_unsupported) << Target.getEnvironmentName();
  else if (Stage && Stage->Profile.empty())
    report(Diags, {}, err_stage_needs_library) << Stage->getName();
}

/// Returns the triple that \p Args name, and puts one in its place that Clang's
/// parser accepts. That parser wants a stage, and Vulkan 1.2 or later.
static Triple takeTriple(std::vector<const char *> &Args) {
  Triple Target("dxil");
  for (size_t I = 0; I + 1 < Args.size();) {
    if (StringRef(Args[I]) == "-triple") {
      Target = Triple(Args[I + 1]);
      Args.erase(Args.begin() + I, Args.begin() + I + 2);
    } else {
      ++I;
    }
  }
  Args.insert(Args.begin(),
              {"-triple", Target.isDXIL() ? "dxil-pc-shadermodel6.8-library"
                                          : "spirv-unknown-vulkan1.3-library"});
  return completeTriple(Target);
}

static VersionTuple getShaderModel(const Triple &Target, const ArgList &Flags,
                                   DiagnosticsEngine &Diags) {
  VersionTuple Model =
      Target.isDXIL() ? Target.getOSVersion() : DefaultShaderModel;
  const Arg *Flag = Flags.getLastArg(OPT_fshader_model);
  if (Flag && Target.isDXIL())
    report(Diags, {}, err_flag_needs_vulkan) << "-fshader-model";
  else if (Flag && Model.tryParse(Flag->getValue()))
    reportBadValue(Diags, *Flag, Flag->getValue(), "6.0 to 6.8");
  if (Model < VersionTuple(6, 0) || Model > VersionTuple(6, 8))
    report(Diags, {}, err_shader_model_unsupported) << Model.getAsString();
  return Model;
}

static void checkFlags(const Triple &Target, VersionTuple Model,
                       const ArgList &Flags, DiagnosticsEngine &Diags) {
  if (Target.isDXIL())
    for (const Arg *Flag : Flags.filtered(OPT_VulkanOnly))
      report(Diags, {}, err_flag_needs_vulkan)
          << Flag->getSpelling().rtrim('=');
  if (Model < VersionTuple(6, 2))
    for (const Arg *Flag : Flags.filtered(OPT_enable_16bit_types, OPT_denorm))
      report(Diags, {}, err_needs_shader_model) << Flag->getSpelling() << "6.2";
  if (const llvm::shader::StageInfo *Stage =
          llvm::shader::findStage(Target.getEnvironment());
      Stage && Model < VersionTuple(6, Stage->Model))
    report(Diags, {}, err_needs_shader_model)
        << Stage->Profile << VersionTuple(6, Stage->Model).getAsString();
}

static void warnOfIdleFlags(const Triple &Target, const ArgList &Flags,
                            DiagnosticsEngine &Diags) {
  if (Flags.hasArg(OPT_Vn) && !Flags.hasArg(OPT_Fh))
    report(Diags, {}, warn_flag_needs_other) << "-Vn" << "-Fh";
  if (Flags.hasArg(OPT_Gec) && !isLegacyMode(Flags))
    report(Diags, {}, warn_flag_needs_other) << "-Gec" << "-HV 2016";
  if (Target.isDXIL()) {
    for (const Arg *Flag :
         Flags.filtered(OPT_fspv_preserve_bindings, OPT_fspv_preserve_interface,
                        OPT_fspv_use_vulkan_memory_model))
      report(Diags, {}, warn_flag_needs_other)
          << Flag->getSpelling() << "-spirv";
    return;
  }
  for (const Arg *Flag :
       Flags.filtered(OPT_dxv_path, OPT_rootsig_define, OPT_validator_version,
                      OPT_Fd, OPT_Fre, OPT_Frs, OPT_Fsh))
    report(Diags, {}, warn_flag_ignored_on_vulkan)
        << Flag->getSpelling().rtrim('=');
}

static const char *getStandardFlag(const Arg &Flag, DiagnosticsEngine &Diags) {
  StringRef Version = Flag.getValue();
  if (Version == "202x")
    return "-std=hlsl202x";
  if (Version == "202y")
    return "-std=hlsl202y";
  if (llvm::is_contained({"2016", "2017", "2018"}, Version)) {
    report(Diags, {}, warn_old_language) << Version;
    return "-std=hlsl2018";
  }
  if (Version != "2021")
    reportBadValue(Diags, Flag, Version, "2021, 202x or 202y");
  return "-std=hlsl2021";
}

static bool namesStandard(ArrayRef<const char *> Args) {
  return llvm::any_of(Args, [](StringRef Word) {
    return Word.starts_with("-std=") && Word != "-std=hlsl";
  });
}

/// Adds Clang's spelling of those of our flags that it has one for.
static void addClangFlags(const ArgList &Flags, std::vector<const char *> &Args,
                          DiagnosticsEngine &Diags) {
  if (const Arg *Flag = Flags.getLastArg(OPT_HV))
    Args.push_back(getStandardFlag(*Flag, Diags));
  else if (isLegacyMode(Flags) && !namesStandard(Args))
    Args.push_back("-std=hlsl2018");
  if (Flags.hasArg(OPT_enable_16bit_types))
    Args.insert(Args.end(), {"-fnative-half-type", "-fnative-int16-type"});
  if (Flags.hasArg(OPT_Od))
    Args.push_back("-O0");
}

/// Completes our options with the flags that Clang's parser has read.
static void mergeClangFlags(const CompilerInvocation &Invocation,
                            bool NamesStandard) {
  const LangOptions &LangOpts = Invocation.getLangOpts();
  const CodeGenOptions &CodeGenOpts = Invocation.getCodeGenOpts();
  Options &Opts = getCompilation(Invocation).Language;
  llvm::shader::TargetFlags &Flags =
      getCompilation(Invocation).get<EmitOptions>().Flags;
  Opts.DXCQuirks = LangOpts.getHLSLVersion() < LangOptions::HLSL_202x;
  Opts.TypedLiterals = NamesStandard && !Opts.DXCQuirks;
  Opts.RowMajor |= LangOpts.getDefaultMatrixMemoryLayout() ==
                   LangOptions::MatrixMemoryLayout::MatrixRowMajor;
  Flags.Optimize = CodeGenOpts.OptimizationLevel > 0;
  Flags.Native16Bit = LangOpts.NativeHalfType;
  Flags.DebugInfo |=
      CodeGenOpts.getDebugInfo() > llvm::codegenoptions::LocTrackingOnly;
}

/// Makes \p Extended the LangOptions of \p Invocation, with the same values.
static void adoptLangOptions(CompilerInvocation &Invocation,
                             std::shared_ptr<CompilationLangOptions> Extended) {
  struct Access : CompilerInvocation {
    using CompilerInvocation::LangOpts;
  };
  static_cast<LangOptions &>(*Extended) = std::move(Invocation.getLangOpts());
  Invocation.*&Access::LangOpts = std::move(Extended);
}

bool clang::hlsl::createInvocation(CompilerInvocation &Invocation,
                                   ArrayRef<std::string> Job,
                                   DiagnosticsEngine &Diags) {
  auto Args = llvm::map_to_vector(
      Job, [](const std::string &Word) { return Word.c_str(); });
  // The flags that turn warnings off are not parsed yet.
  Diags.setIgnoreAllWarnings(llvm::any_of(Job, [](StringRef Word) {
    return Word == "-w" || Word == "-Wno-unused-command-line-argument";
  }));

  std::vector<const char *> Rest;
  llvm::opt::InputArgList Flags = extractFlags(Args, Rest, Diags);
  Triple Target = takeTriple(Rest);
  checkTarget(Target, Diags);
  if (Diags.hasErrorOccurred())
    return false;
  VersionTuple Model = getShaderModel(Target, Flags, Diags);
  checkFlags(Target, Model, Flags, Diags);
  warnOfIdleFlags(Target, Flags, Diags);
  auto Extended = std::make_shared<CompilationLangOptions>();
  Compilation &C = Extended->Context;
  setOptions(C, Flags, Diags);
  addClangFlags(Flags, Rest, Diags);
  // What upstream lacks of the older versions, the fork has.
  Diags.setSeverity(diag::warn_hlsl_langstd_minimal, diag::Severity::Ignored,
                    {});
  if (!CompilerInvocation::CreateFromArgs(Invocation, Rest, Diags) ||
      Diags.hasErrorOccurred())
    return false;

  adoptLangOptions(Invocation, std::move(Extended));
  Invocation.getTargetOpts().Triple = Target.str();
  if (Flags.hasArg(OPT_WX))
    Invocation.getDiagnosticOpts().Warnings.emplace_back(PromoteSharedWarnings);
  if (const Arg *Flag = Flags.getLastArg(OPT_rootsig_define);
      Flag && Target.isDXIL())
    C.Language.RootSignatureMacro = Flag->getValue();
  C.get<EmitOptions>().Flags.ShaderModelMinor = Model.getMinor().value_or(0);
  mergeClangFlags(Invocation, namesStandard(Rest));
  setLinkOptions(C, Target, Flags, Diags);
  if (Target.isDXIL())
    setContainerOptions(C, Flags, Diags);
  return !Diags.hasErrorOccurred();
}
