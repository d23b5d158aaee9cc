//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Reads the flags that every mode takes into the options of a compilation.
///
//===----------------------------------------------------------------------===//

#include "Flags.h"
#include "clang/Basic/HLSLCompilation.h"
#include "clang/Basic/HLSLDiagnostics/Frontend.h"
#include "clang/CodeGen/HLSLEmitOptions.h"
#include "clang/Frontend/HLSLLink.h"
#include "clang/Frontend/HLSLOutputOptions.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Transforms/Shader/Exports.h"

using namespace clang;
using namespace clang::hlsl;
using llvm::opt::Arg;
using llvm::opt::ArgList;

template <typename IntT = unsigned>
static IntT parseNumber(const Arg &Flag, StringRef Text,
                        DiagnosticsEngine &Diags) {
  IntT Value = 0;
  if (Text.getAsInteger(10, Value))
    reportBadValue(Diags, Flag, Text, "a number");
  return Value;
}

/// Returns the index in \p Choices of the value of the flag \p ID, or 0.
static unsigned parseChoice(const ArgList &Flags, FlagID ID,
                            ArrayRef<StringRef> Choices,
                            DiagnosticsEngine &Diags) {
  const Arg *Flag = Flags.getLastArg(ID);
  if (!Flag)
    return 0;
  for (auto [Index, Choice] : llvm::enumerate(Choices))
    if (Choice.equals_insensitive(Flag->getValue()))
      return Index;
  reportBadValue(Diags, *Flag, Flag->getValue(),
                 llvm::join(Choices.drop_back(), ", ") + " or " +
                     Choices.back().str());
  return 0;
}

/// Returns the one of \p IDs that is given. They exclude each other.
template <typename... IDsT>
static FlagID getOneOf(const ArgList &Flags, DiagnosticsEngine &Diags,
                       IDsT... IDs) {
  const Arg *Last = Flags.getLastArg(IDs...);
  if (!Last)
    return OPT_INVALID;
  for (const Arg *Flag : Flags.filtered(IDs...))
    if (Flag->getOption().getID() != Last->getOption().getID())
      report(Diags, {}, err_flags_conflict)
          << Flag->getSpelling() << Last->getSpelling();
  return static_cast<FlagID>(Last->getOption().getID());
}

static llvm::shader::VulkanLayout getLayout(const ArgList &Flags,
                                            DiagnosticsEngine &Diags) {
  switch (getOneOf(Flags, Diags, OPT_fvk_use_dx_layout, OPT_fvk_use_gl_layout,
                   OPT_fvk_use_scalar_layout)) {
  case OPT_fvk_use_dx_layout:
    return llvm::shader::VulkanLayout::DirectX;
  case OPT_fvk_use_gl_layout:
    return llvm::shader::VulkanLayout::OpenGL;
  case OPT_fvk_use_scalar_layout:
    return llvm::shader::VulkanLayout::Scalar;
  default:
    return llvm::shader::VulkanLayout::Default;
  }
}

static std::string getSiblingProgram(StringRef Name) {
  std::string Self = llvm::sys::fs::getMainExecutable(nullptr, nullptr);
  return (llvm::sys::path::parent_path(Self) + "/" + Name).str();
}

static void setTargetFlags(llvm::shader::TargetFlags &Target,
                           const ArgList &Flags, DiagnosticsEngine &Diags) {
  Target.Optimize = !Flags.hasArg(OPT_Od);
  Target.Validate = !Flags.hasArg(OPT_Vd);
  Target.DebugInfo = Flags.hasArg(OPT_Zi);
  Target.Native16Bit = Flags.hasArg(OPT_enable_16bit_types);
  Target.AllResourcesBound = Flags.hasArg(OPT_all_resources_bound);
  Target.IEEEStrict = Flags.hasArg(OPT_Gis);
  Target.StripReflection = Flags.hasArg(OPT_Qstrip_reflect);
  Target.StripRootSignature = Flags.hasArg(OPT_Qstrip_rootsignature);
  Target.StripDebug = Flags.hasArg(OPT_Qstrip_debug);
  Target.KeepReflection =
      Flags.hasArg(OPT_Qkeep_reflect_in_dxil) && !Target.StripReflection;
  if (Flags.hasArg(OPT_enable_payload_qualifiers,
                   OPT_disable_payload_qualifiers))
    Target.PayloadQualifiers = !Flags.hasArg(OPT_disable_payload_qualifiers);
  Target.ResourcesMayAlias = Flags.hasArg(OPT_res_may_alias);
  Target.Denorm = static_cast<llvm::shader::DenormMode>(
      parseChoice(Flags, OPT_denorm, {"any", "preserve", "ftz"}, Diags));

  Target.Layout = getLayout(Flags, Diags);
  Target.InvertY = Flags.hasArg(OPT_fvk_invert_y);
  Target.InvertW = Flags.hasArg(OPT_fvk_use_dx_position_w);
  Target.NonZeroBaseInstance =
      Flags.hasArg(OPT_fvk_support_nonzero_base_instance);
  Target.NonZeroBaseVertex = Flags.hasArg(OPT_fvk_support_nonzero_base_vertex);
  Target.UnknownImageFormat = Flags.hasArg(OPT_fspv_use_unknown_image_format);
  Target.MaximalReconvergence =
      Flags.hasArg(OPT_fspv_enable_maximal_reconvergence);
  Target.PreserveBindings = Flags.hasArg(OPT_fspv_preserve_bindings);
  Target.PreserveInterface = Flags.hasArg(OPT_fspv_preserve_interface);
  Target.VulkanMemoryModel = Flags.hasArg(OPT_fspv_use_vulkan_memory_model);
  Target.Reflect = Flags.hasArg(OPT_fspv_reflect);
  Target.Extensions = Flags.getAllArgValues(OPT_fspv_extension);
  Target.EntryPointName = Flags.getLastArgValue(OPT_fspv_entrypoint_name);
  if (parseChoice(Flags, OPT_fspirv_backend, {"vulkan", "llvm"}, Diags))
    Target.LLVMBackend = getSiblingProgram("hlsl-llvm-spirv");
}

static RegisterShift parseShift(const Arg &Flag, DiagnosticsEngine &Diags) {
  RegisterShift Shift;
  Shift.Class = Flag.getOption().getName().split('-').second.front();
  Shift.Shift = parseNumber<int>(Flag, Flag.getValue(0), Diags);
  if (Shift.Shift < 0)
    reportBadValue(Diags, Flag, Flag.getValue(0), "0 or more");
  if (!StringRef(Flag.getValue(1)).equals_insensitive("all"))
    Shift.Space = parseNumber(Flag, Flag.getValue(1), Diags);
  return Shift;
}

/// Parses the last two values of \p Flag.
static VulkanBinding parseBinding(const Arg &Flag, DiagnosticsEngine &Diags) {
  ArrayRef<const char *> Values = ArrayRef(Flag.getValues()).take_back(2);
  return {parseNumber(Flag, Values[0], Diags),
          parseNumber(Flag, Values[1], Diags)};
}

static RegisterBinding parseRegisterBinding(const Arg &Flag,
                                            DiagnosticsEngine &Diags) {
  RegisterBinding Binding;
  StringRef Register = Flag.getValue(0);
  if (Register.substr(1).getAsInteger(10, Binding.Register) ||
      !StringRef("bstu").contains_insensitive(Register.front()))
    reportBadValue(Diags, Flag, Register, "a register such as t0");
  else
    Binding.Class = llvm::toLower(Register.front());
  Binding.Space = parseNumber(Flag, Flag.getValue(1), Diags);
  Binding.Target = parseBinding(Flag, Diags);
  return Binding;
}

static void setBindings(EmitOptions &Opts, const ArgList &Flags,
                        DiagnosticsEngine &Diags) {
  if (const Arg *Flag = Flags.getLastArg(OPT_auto_binding_space))
    Opts.AutoBindingSpace = parseNumber(*Flag, Flag->getValue(), Diags);
  for (auto [ID, Binding] :
       {std::pair(OPT_fvk_bind_globals, &Opts.GlobalsBinding),
        {OPT_fvk_bind_resource_heap, &Opts.ResourceHeap},
        {OPT_fvk_bind_sampler_heap, &Opts.SamplerHeap},
        {OPT_fvk_bind_counter_heap, &Opts.CounterHeap}})
    if (const Arg *Flag = Flags.getLastArg(ID))
      *Binding = parseBinding(*Flag, Diags);
  Opts.FlattenResourceArrays = Flags.hasArg(OPT_fspv_flatten_resource_arrays);
  for (const Arg *Flag : Flags.filtered(OPT_fvk_b_shift, OPT_fvk_s_shift,
                                        OPT_fvk_t_shift, OPT_fvk_u_shift))
    Opts.Shifts.push_back(parseShift(*Flag, Diags));
  for (const Arg *Flag : Flags.filtered(OPT_fvk_bind_register))
    Opts.RegisterBindings.push_back(parseRegisterBinding(*Flag, Diags));
  if (!Opts.Shifts.empty() && !Opts.RegisterBindings.empty())
    report(Diags, {}, err_flags_conflict)
        << "-fvk-bind-register" << "-fvk-*-shift";
  Opts.RowMajorRawMatrices =
      Flags.hasArg(OPT_fspv_use_legacy_buffer_matrix_order);
  Opts.AutoShiftBindings = Flags.hasArg(OPT_fvk_auto_shift_bindings);
  Opts.AlphabeticalLocations =
      parseChoice(Flags, OPT_fvk_stage_io_order, {"decl", "alpha"}, Diags);
}

bool clang::hlsl::isLegacyMode(const ArgList &Flags) {
  return Flags.hasArg(OPT_Gec) &&
         Flags.getLastArgValue(OPT_HV, "2016") == "2016";
}

static void setValidator(llvm::shader::TargetFlags &Target, const Arg &Flag,
                         DiagnosticsEngine &Diags) {
  // DXC knows versions up to 1.10, whose new formats we do not write. A
  // validator also takes containers that were written for an older one.
  constexpr unsigned NewestKnown = 10, NewestWritten = 9;
  auto [MajorText, MinorText] = StringRef(Flag.getValue()).split('.');
  unsigned Major, Minor;
  if (MajorText.getAsInteger(10, Major) || MinorText.getAsInteger(10, Minor) ||
      Major > 1 || Minor > (Major ? NewestKnown : 0))
    return reportBadValue(Diags, Flag, Flag.getValue(), "1.0 to 1.10, or 0.0");
  Target.NoValidator = Major == 0;
  Target.ValidatorMinor = std::min(Minor, NewestWritten);
  if (!Target.NoValidator && Minor < Target.ShaderModelMinor)
    report(Diags, {}, err_validator_too_old) << Target.ShaderModelMinor;
}

void clang::hlsl::setLinkOptions(Compilation &C, const llvm::Triple &Target,
                                 const ArgList &Flags,
                                 DiagnosticsEngine &Diags) {
  for (const Arg *Flag : Flags.filtered(OPT_exports, OPT_export_shaders_only,
                                        OPT_foffline_library))
    if (Target.getEnvironment() != llvm::Triple::Library)
      report(Diags, {}, err_flag_needs_library) << Flag->getSpelling();
  for (const Arg *Flag : Flags.filtered(OPT_link, OPT_foffline_library))
    if (!Target.isDXIL())
      report(Diags, {}, err_flag_needs_dxil) << Flag->getSpelling();

  auto &Exports = C.get<llvm::shader::ExportList>();
  Exports.ShadersOnly = Flags.hasArg(OPT_export_shaders_only);
  for (const Arg *Flag : Flags.filtered(OPT_exports))
    if (!Exports.add(Flag->getValue()))
      reportBadValue(Diags, *Flag, Flag->getValue(),
                     "a list such as 'f;new=old;a,b=g'");

  llvm::shader::TargetFlags &Emit = C.get<EmitOptions>().Flags;
  if (Flags.hasArg(OPT_foffline_library)) {
    Emit.OfflineLibrary = Emit.NoValidator = true;
    C.Language.ExportAll |= !Flags.hasArg(OPT_default_linkage);
  }
  // The linker drops the source lines of its inputs.
  if ((C.get<LinkRequest>().IsWanted = Flags.hasArg(OPT_link)) &&
      std::exchange(Emit.DebugInfo, false))
    report(Diags, {}, warn_link_without_lines);
}

void clang::hlsl::setContainerOptions(Compilation &C, const ArgList &Flags,
                                      DiagnosticsEngine &Diags) {
  auto &Opts = C.get<OutputOptions>();
  llvm::shader::TargetFlags &Target = C.get<EmitOptions>().Flags;
  if (const Arg *Flag = Flags.getLastArg(OPT_validator_version))
    setValidator(Target, *Flag, Diags);
  // Before validator 1.5, reflection reads the program itself.
  if (!Target.NoValidator && Target.ValidatorMinor < 5)
    Target.KeepReflection |= !std::exchange(Target.StripReflection, true);

  if (Target.DebugInfo)
    Opts.DebugFile = Flags.getLastArgValue(OPT_Fd);
  else if (Flags.hasArg(OPT_Fd))
    report(Diags, {}, warn_flag_needs_other) << "-Fd" << "-Zi";
  Opts.ReflectionFile = Flags.getLastArgValue(OPT_Fre);
  Opts.RootSignatureFile = Flags.getLastArgValue(OPT_Frs);
  Opts.HashFile = Flags.getLastArgValue(OPT_Fsh);

  if (!Opts.DebugFile.empty()) {
    Target.StripDebug |= !Flags.hasArg(OPT_Qembed_debug);
    Opts.HasPDB = true;
    Opts.detach("ILDB", Target.StripDebug);
  }
  if (!Opts.DebugFile.empty() || !Opts.ReflectionFile.empty())
    Opts.detach("STAT", Target.StripReflection);
  if (!Opts.RootSignatureFile.empty())
    Opts.detach("RTS0", Target.StripRootSignature);
}

void clang::hlsl::setOptions(Compilation &C, const ArgList &Flags,
                             DiagnosticsEngine &Diags) {
  auto &Emit = C.get<EmitOptions>();
  setTargetFlags(Emit.Flags, Flags, Diags);
  setBindings(Emit, Flags, Diags);
  Emit.PackOptimized = Flags.hasArg(OPT_pack_optimized);

  Options &Opts = C.Language;
  Opts.RowMajor = getOneOf(Flags, Diags, OPT_Zpr, OPT_Zpc) == OPT_Zpr;
  Opts.ExportAll =
      parseChoice(Flags, OPT_default_linkage, {"internal", "external"}, Diags);
  Opts.Strict = Flags.hasArg(OPT_Ges);
  Opts.Legacy = isLegacyMode(Flags);
  Opts.DXCCompat = Flags.hasArg(OPT_fhlsl_dxc_compat);
  Opts.LegacyMacroExpansion = Flags.hasArg(OPT_flegacy_macro_expansion);

  auto &Files = C.get<OutputOptions>();
  Files.ChecksAll = Flags.hasArg(OPT_fcheck_all);
  Files.AssemblyFile = Flags.getLastArgValue(OPT_Fc);
  Files.DiagnosticFile = Flags.getLastArgValue(OPT_Fe);
  Files.HeaderFile = Flags.getLastArgValue(OPT_Fh);
  Files.HeaderVariable = Flags.getLastArgValue(OPT_Vn);
  Files.ValidatorPath = Flags.getLastArgValue(OPT_dxv_path);
}
