//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Writes the module, and the declaration and execution modes of each entry.
///
//===----------------------------------------------------------------------===//

#include "../StageVariables.h"
#include "EntryWriter.h"
#include "Writer.h"
#include "llvm/IR/DebugInfoMetadata.h"
#include "llvm/IR/Module.h"
#include "llvm/Transforms/Shader/Stages.h"

using namespace llvm;
using namespace llvm::shader;
using namespace llvm::vulkan;
using spv::Capability;
using Mode = spv::ExecutionMode;

void EntryWriter::addMode(Mode Kind, ArrayRef<Word> Words, spv::Op Opcode) {
  // Those of inline SPIR-V come first, and take the place of the attributes'.
  // Some modes of extensions are given once for each width or type.
  Mode Key = Kind == Mode::LocalSizeId ? Mode::LocalSize : Kind;
  bool MayRepeat = Kind >= Mode::DenormPreserve && !Words.empty();
  if (!Modes
           .insert({static_cast<unsigned>(Key),
                    MayRepeat ? Words.front().Value : 0})
           .second)
    return;
  Operands All = {FunctionId, Kind};
  append_range(All, Words);
  bool IsRecent =
      Kind == recent::MaximallyReconverges || Kind == recent::RequireFullQuads;
  (IsRecent ? Out.RecentExecutionModes : Out.ExecutionModes).add(Opcode, All);
}

bool EntryWriter::hasSystemValue(SystemValue Value) const {
  return any_of(Entry.Elements, [&](unsigned Element) {
    return State.Interface.Signature[Element].System == Value;
  });
}

void EntryWriter::addGroupModes() {
  auto [X, Y, Z] = Entry.NumThreads;
  addMode(Mode::LocalSize, {X, Y, Z});
  // The older extension is for compute shaders alone.
  bool IsOlder = Entry.Stage == Triple::Compute &&
                 !allowsExtension(Out.Flags, recent::DerivativesExtension) &&
                 allowsExtension(Out.Flags, OlderDerivativesExtension);
  StringLiteral Extension =
      IsOlder ? OlderDerivativesExtension : recent::DerivativesExtension;
  // A quad is a square of a two-dimensional group; in a row it needs no mode.
  // Before shader model 6.6 its shape is open, so it need not be a square.
  bool WantsSquares = UsesQuads && X % 2 == 0 && Y % 2 == 0 &&
                      (Out.Flags.ShaderModelMinor >= 6 ||
                       allowsExtension(Out.Flags, Extension));
  if (!UsesDerivatives && !WantsSquares)
    return;
  Out.requireExtension(Extension);
  bool IsLinear = Y == 1;
  Out.require(IsLinear ? Capability::ComputeDerivativeGroupLinearNV
                       : Capability::ComputeDerivativeGroupQuadsNV);
  addMode(IsLinear ? Mode::DerivativeGroupLinearNV
                   : Mode::DerivativeGroupQuadsNV);
}

void EntryWriter::addMeshModes() {
  if (Entry.OutputPrimitive == Primitive::Triangle)
    addMode(Mode::OutputTrianglesEXT);
  else if (Entry.OutputPrimitive == Primitive::Line)
    addMode(Mode::OutputLinesEXT);
  else
    addMode(Mode::OutputPoints);
  // Vulkan wants room for one even in a shader that has no outputs.
  addMode(Mode::OutputVertices, {std::max(Entry.MaxVertexCount, 1U)});
  addMode(Mode::OutputPrimitivesEXT, {std::max(Entry.MaxPrimitiveCount, 1U)});
}

void EntryWriter::addInterlockMode() {
  if (hasSystemValue(SystemValue::SampleIndex)) {
    Out.require(Capability::FragmentShaderSampleInterlockEXT);
    addMode(Mode::SampleInterlockOrderedEXT);
  } else if (hasSystemValue(SystemValue::ShadingRate)) {
    Out.require(Capability::FragmentShaderShadingRateInterlockEXT);
    addMode(Mode::ShadingRateInterlockOrderedEXT);
  } else {
    Out.require(Capability::FragmentShaderPixelInterlockEXT);
    addMode(Mode::PixelInterlockOrderedEXT);
  }
}

void EntryWriter::addNamedModes() {
  static constexpr std::pair<StringLiteral, Mode> Attributes[] = {
      {"post_depth_coverage", Mode::PostDepthCoverage},
      {"depth_unchanged", Mode::DepthUnchanged},
      {"early_and_late_tests", Mode::EarlyAndLateFragmentTestsAMD},
      {"stencil_ref_unchanged_front", Mode::StencilRefUnchangedFrontAMD},
      {"stencil_ref_greater_equal_front", Mode::StencilRefGreaterFrontAMD},
      {"stencil_ref_less_equal_front", Mode::StencilRefLessFrontAMD},
      {"stencil_ref_unchanged_back", Mode::StencilRefUnchangedBackAMD},
      {"stencil_ref_greater_equal_back", Mode::StencilRefGreaterBackAMD},
      {"stencil_ref_less_equal_back", Mode::StencilRefLessBackAMD}};
  for (auto [Name, Kind] : Attributes) {
    if (!is_contained(Entry.ExecutionModes, Name))
      continue;
    addMode(Kind);
    if (Kind == Mode::PostDepthCoverage)
      Out.require(Capability::SampleMaskPostDepthCoverage);
    else if (Kind != Mode::DepthUnchanged)
      Out.requireExtension("SPV_AMD_shader_early_and_late_fragment_tests");
    if (Name.starts_with("stencil"))
      Out.require(Capability::StencilExportEXT);
  }
}

void EntryWriter::addPixelModes() {
  addMode(Mode::OriginUpperLeft);
  if (Entry.EarlyDepthStencil)
    addMode(Mode::EarlyFragmentTests);
  bool IsGreater = hasSystemValue(SystemValue::DepthGreaterEqual);
  bool IsLess = hasSystemValue(SystemValue::DepthLessEqual);
  if (IsGreater || IsLess || hasSystemValue(SystemValue::Depth))
    addMode(Mode::DepthReplacing);
  if (IsGreater || IsLess)
    addMode(IsGreater ? Mode::DepthGreater : Mode::DepthLess);
  if (hasSystemValue(SystemValue::StencilRef))
    addMode(Mode::StencilRefReplacingEXT);
  if (UsesInterlock)
    addInterlockMode();
  addNamedModes();
  if (Entry.WaveOpsIncludeHelperLanes) {
    Out.require(recent::QuadControl);
    addMode(recent::RequireFullQuads);
  }
}

void EntryWriter::addGeometryModes() {
  // By Primitive.
  static constexpr Mode Inputs[] = {
      Mode::InputPoints,         Mode::InputPoints,
      Mode::InputLines,          Mode::Triangles,
      Mode::InputLinesAdjacency, Mode::InputTrianglesAdjacency};
  Out.require(Capability::Geometry);
  addMode(Mode::OutputVertices, {Entry.MaxVertexCount});
  addMode(Mode::Invocations, {Entry.Instances});
  addMode(Inputs[static_cast<unsigned>(Entry.InputPrimitive)]);
  if (Entry.OutputPrimitive == Primitive::Triangle)
    addMode(Mode::OutputTriangleStrip);
  else if (Entry.OutputPrimitive == Primitive::Line)
    addMode(Mode::OutputLineStrip);
  else
    addMode(Mode::OutputPoints);
}

void EntryWriter::addTessellationModes() {
  // Each by its enumeration, less the first value, which is Undefined.
  static constexpr Mode Domains[] = {Mode::Isolines, Mode::Triangles,
                                     Mode::Quads};
  static constexpr Mode Spacings[] = {Mode::SpacingEqual, Mode::Max,
                                      Mode::SpacingFractionalOdd,
                                      Mode::SpacingFractionalEven};
  static constexpr Mode Outputs[] = {Mode::PointMode, Mode::Max,
                                     Mode::VertexOrderCw, Mode::VertexOrderCcw};
  auto Add = [&](ArrayRef<Mode> Modes, auto Choice) {
    if (auto Index = static_cast<size_t>(Choice);
        Index > 0 && Modes[Index - 1] != Mode::Max)
      addMode(Modes[Index - 1]);
  };
  Out.require(Capability::Tessellation);
  Add(Domains, Entry.Domain);
  if (Entry.Stage == Triple::Domain)
    return;
  if (Entry.Partitioning == TessPartitioning::Pow2)
    Out.reportError("Vulkan has no 'pow2' partitioning");
  Add(Spacings, Entry.Partitioning);
  Add(Outputs, Entry.OutputTopology);
  addMode(Mode::OutputVertices, {Entry.OutputControlPoints});
}

void EntryWriter::addFlagModes() {
  if (Out.Flags.VulkanMemoryModel)
    Out.require(Capability::VulkanMemoryModel);
  if (Out.Flags.MaximalReconvergence ||
      (Entry.WaveOpsIncludeHelperLanes && Entry.Stage == Triple::Pixel)) {
    Out.requireExtension(recent::ReconvergenceExtension);
    addMode(recent::MaximallyReconverges);
  }
  if (Out.Flags.IEEEStrict) {
    Out.require(Capability::SignedZeroInfNanPreserve);
    addMode(Mode::SignedZeroInfNanPreserve, {32});
  }
  if (Out.Flags.Denorm == DenormMode::Any)
    return;
  bool Preserves = Out.Flags.Denorm == DenormMode::Preserve;
  Out.require(Preserves ? Capability::DenormPreserve
                        : Capability::DenormFlushToZero);
  addMode(Preserves ? Mode::DenormPreserve : Mode::DenormFlushToZero, {32});
}

static spv::ExecutionModel getExecutionModel(Triple::EnvironmentType Stage) {
  static constexpr spv::ExecutionModel Models[] = {
#define SHADER_STAGE(Id, Profile, Model, Traits, ImpliedBy, Input, Output,     \
                     Visibility, SPIRV)                                        \
  spv::ExecutionModel::SPIRV,
#include "llvm/Transforms/Shader/Stages.def"
  };
  return Models[getStageRow(Stage)];
}

spv::ExecutionModel EntryWriter::addStageModes() {
  if (hasTrait(Entry.Stage, StageTrait::Groups))
    addGroupModes();
  if (Entry.Stage == Triple::Mesh || Entry.Stage == Triple::Amplification)
    Out.require(Capability::MeshShadingEXT);
  if (Entry.Stage == Triple::Hull || Entry.Stage == Triple::Domain)
    addTessellationModes();
  else if (Entry.Stage == Triple::Geometry)
    addGeometryModes();
  else if (Entry.Stage == Triple::Mesh)
    addMeshModes();
  else if (Entry.Stage == Triple::Pixel)
    addPixelModes();
  else if (hasTrait(Entry.Stage, StageTrait::RayTracing))
    Out.require(usesOlderRays() ? Capability::RayTracingNV
                                : Capability::RayTracingKHR);
  // A pipeline matches these between stages, whether or not the code uses them.
  for (unsigned Record : Entry.Records)
    if (State.Interface.Records[Record].Role !=
        StageRecord::Kind::HitAttributes)
      getRecord(Record);
  return getExecutionModel(Entry.Stage);
}

/// Whether declaring \p R can be no error.
static bool isHarmless(const Resource &R, const TargetFlags &Flags) {
  return R.Kind < dxil::ResourceKind::RTAccelerationStructure &&
         R.Element != ScalarKind::F64 && Flags.Extensions.empty();
}

/// With these, reflection sees one layout in every permutation of a shader.
void EntryWriter::addUnusedResources() {
  const TargetFlags &Flags = Out.Flags;
  for (const Resource &R : State.Interface.Resources) {
    bool IsAskedFor = Flags.PreserveBindings || Flags.PreserveInterface;
    // A combined sampler is a part of its texture's variable.
    if (R.FromHeap || R.AddressAlignment ||
        (R.CombinedImageSampler && R.Class == dxil::ResourceClass::Sampler) ||
        !(IsAskedFor || (!Flags.Optimize && isHarmless(R, Flags))))
      continue;
    for (View Kind : {View::Main, View::Counter}) {
      if (Kind == View::Counter && !R.CounterBinding)
        continue;
      Id Variable = State.Resources.get(R, Kind).Variable;
      if (Out.isAtLeast(Version::V14) && Flags.PreserveInterface)
        Interface.insert(Variable);
    }
  }
}

void EntryWriter::write() {
  Out.setLocation(F);
  FunctionId = Out.createId();
  Out.require(State.Interface.Inline.Needs);
  for (GlobalVariable &Global : F.getParent()->globals())
    if (Global.getAttribute(StageAttribute::Entry).getValueAsString() ==
        F.getName())
      getGlobal(Global);
  writeBody();
  addUnusedResources();

  spv::ExecutionModel Model = addStageModes();
  addFlagModes();
  StringRef Name = Entry.Name;
  if (!Out.Flags.EntryPointName.empty() && !State.Interface.IsLibrary)
    Name = Out.Flags.EntryPointName;
  Out.setName(FunctionId, Name);
  Out.EntryPoints.add(spv::Op::OpEntryPoint, {Model, FunctionId}, Name,
                      Operands(Interface.begin(), Interface.end()));
}

ModuleState::ModuleState(Module &M, const shader::Interface &I)
    : Interface(I), Out(M.getTargetTriple(), I.Flags),
      Resources(Out, M.getContext(), I), Signs(M, I) {}

Binary vulkan::writeModule(Module &M, const shader::Interface &I) {
  ModuleState State(M, I);
  for (const EntryPoint &Entry : I.Entries)
    EntryWriter(State, *M.getFunction(Entry.Name), Entry).write();

  ModuleBuilder &Out = State.Out;
  Operands Source = {spv::SourceLanguage::HLSL,
                     600 + 10 * I.Flags.ShaderModelMinor};
  const DISubprogram *Main = M.getFunction(I.Entries[0].Name)->getSubprogram();
  if (I.Flags.DebugInfo && Main)
    Source.push_back(Out.getString(Main->getFilename()));
  Out.Sources.add(spv::Op::OpSource, Source);

  Binary Result;
  Result.Words = Out.serialize(/*ForTools=*/false);
  if (Out.differsForTools())
    Result.WordsForTools = Out.serialize(/*ForTools=*/true);
  return Result;
}
