//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// ID3D12ShaderReflection: a shader's signatures, stage and resources.
///
//===----------------------------------------------------------------------===//

#include "Reflection/Reflection.h"
#include "Reflection/Resources.h"
#include "llvm/Transforms/Shader/Interface.h"

using namespace dxcompiler;
using namespace llvm;
using namespace llvm::directx;
using dxil::ElementType;
using shader::SystemValue;

static D3D_NAME getSystemName(SystemValue System,
                              D3D_TESSELLATOR_DOMAIN Domain) {
  static constexpr std::pair<SystemValue, D3D_NAME> Names[] = {
      {SystemValue::VertexID, D3D_NAME_VERTEX_ID},
      {SystemValue::InstanceID, D3D_NAME_INSTANCE_ID},
      {SystemValue::Position, D3D_NAME_POSITION},
      {SystemValue::RenderTargetArrayIndex, D3D_NAME_RENDER_TARGET_ARRAY_INDEX},
      {SystemValue::ViewportArrayIndex, D3D_NAME_VIEWPORT_ARRAY_INDEX},
      {SystemValue::ClipDistance, D3D_NAME_CLIP_DISTANCE},
      {SystemValue::CullDistance, D3D_NAME_CULL_DISTANCE},
      {SystemValue::PrimitiveID, D3D_NAME_PRIMITIVE_ID},
      {SystemValue::SampleIndex, D3D_NAME_SAMPLE_INDEX},
      {SystemValue::IsFrontFace, D3D_NAME_IS_FRONT_FACE},
      {SystemValue::Coverage, D3D_NAME_COVERAGE},
      {SystemValue::InnerCoverage, D3D_NAME_INNER_COVERAGE},
      {SystemValue::Target, D3D_NAME_TARGET},
      {SystemValue::Depth, D3D_NAME_DEPTH},
      {SystemValue::DepthLessEqual, D3D_NAME_DEPTH_LESS_EQUAL},
      {SystemValue::DepthGreaterEqual, D3D_NAME_DEPTH_GREATER_EQUAL},
      {SystemValue::StencilRef, D3D_NAME_STENCIL_REF},
      {SystemValue::Barycentrics, D3D_NAME_BARYCENTRICS},
      {SystemValue::ShadingRate, D3D_NAME_SHADINGRATE},
      {SystemValue::CullPrimitive, D3D_NAME_CULLPRIMITIVE}};
  for (auto [Known, Name] : Names)
    if (Known == System)
      return Name;

  bool IsInside = System == SystemValue::InsideTessFactor;
  if (!IsInside && System != SystemValue::TessFactor)
    return D3D_NAME_UNDEFINED;
  if (Domain == D3D_TESSELLATOR_DOMAIN_TRI)
    return IsInside ? D3D_NAME_FINAL_TRI_INSIDE_TESSFACTOR
                    : D3D_NAME_FINAL_TRI_EDGE_TESSFACTOR;
  if (Domain == D3D_TESSELLATOR_DOMAIN_QUAD)
    return IsInside ? D3D_NAME_FINAL_QUAD_INSIDE_TESSFACTOR
                    : D3D_NAME_FINAL_QUAD_EDGE_TESSFACTOR;
  return D3D_NAME_FINAL_LINE_DETAIL_TESSFACTOR;
}

static std::pair<D3D_REGISTER_COMPONENT_TYPE, D3D_MIN_PRECISION>
getComponentType(ElementType Scalar) {
  switch (Scalar) {
  case ElementType::F16:
    return {D3D_REGISTER_COMPONENT_FLOAT32, D3D_MIN_PRECISION_FLOAT_16};
  case ElementType::I16:
    return {D3D_REGISTER_COMPONENT_SINT32, D3D_MIN_PRECISION_SINT_16};
  case ElementType::U16:
    return {D3D_REGISTER_COMPONENT_UINT32, D3D_MIN_PRECISION_UINT_16};
  case ElementType::F32:
    return {D3D_REGISTER_COMPONENT_FLOAT32, D3D_MIN_PRECISION_DEFAULT};
  case ElementType::I32:
    return {D3D_REGISTER_COMPONENT_SINT32, D3D_MIN_PRECISION_DEFAULT};
  case ElementType::I1:
  case ElementType::U32:
    return {D3D_REGISTER_COMPONENT_UINT32, D3D_MIN_PRECISION_DEFAULT};
  default:
    return {D3D_REGISTER_COMPONENT_UNKNOWN, D3D_MIN_PRECISION_DEFAULT};
  }
}

/// Adds up the statistics that the compiler has left in the module.
static void readCounters(const Module &M, D3D12_SHADER_DESC &Desc) {
  using Shader = D3D12_SHADER_DESC;
  static constexpr std::pair<StringLiteral, UINT Shader::*> Counters[] = {
      {"insts", &Shader::InstructionCount},
      {"branches", &Shader::DynamicFlowControlCount},
      {"floats", &Shader::FloatInstructionCount},
      {"ints", &Shader::IntInstructionCount},
      {"uints", &Shader::UintInstructionCount},
      {"tex_norm", &Shader::TextureNormalInstructions},
      {"tex_load", &Shader::TextureLoadInstructions},
      {"tex_cmp", &Shader::TextureCompInstructions},
      {"tex_bias", &Shader::TextureBiasInstructions},
      {"tex_grad", &Shader::TextureGradientInstructions},
      {"tex_store", &Shader::cTextureStoreInstructions},
      {"gs_cut", &Shader::CutInstructionCount},
      {"gs_emit", &Shader::EmitInstructionCount},
      {"barrier", &Shader::cBarrierInstructions},
      {"atomic", &Shader::cInterlockedInstructions}};
  for (MetadataView List : getNamedViews(M, "dx.counters"))
    for (unsigned Index = 0; Index < List.size(); Index += 2) {
      StringRef Name = List[Index].string();
      UINT Count = List[Index + 1].number();
      if (Name.starts_with("array_"))
        (Name.ends_with("_bytes") ? Desc.TempArrayCount
                                  : Desc.ArrayInstructionCount) += Count;
      for (auto [Known, Field] : Counters)
        if (Name == Known)
          Desc.*Field = Count;
    }
}

static void readStage(MetadataView Properties, D3D12_SHADER_DESC &Desc) {
  if (MetadataView Geometry = Properties.tagged(EntryRecord::GeometryTag)) {
    Desc.InputPrimitive = D3D_PRIMITIVE(Geometry[0].number());
    Desc.GSMaxOutputVertexCount = Geometry[1].number();
    Desc.GSOutputTopology = D3D_PRIMITIVE_TOPOLOGY(Geometry[3].number());
    Desc.cGSInstanceCount = Geometry[4].number();
  } else if (MetadataView Domain = Properties.tagged(EntryRecord::DomainTag)) {
    Desc.TessellatorDomain = D3D_TESSELLATOR_DOMAIN(Domain[0].number());
    Desc.cControlPoints = Domain[1].number();
  } else if (MetadataView Hull = Properties.tagged(EntryRecord::HullTag)) {
    Desc.InputPrimitive = D3D_PRIMITIVE(D3D_PRIMITIVE_1_CONTROL_POINT_PATCH -
                                        1 + Hull[1].number());
    Desc.cControlPoints = Hull[2].number();
    Desc.TessellatorDomain = D3D_TESSELLATOR_DOMAIN(Hull[3].number());
    Desc.HSPartitioning = D3D_TESSELLATOR_PARTITIONING(Hull[4].number());
    Desc.HSOutputPrimitive = D3D_TESSELLATOR_OUTPUT_PRIMITIVE(Hull[5].number());
  }
}

namespace {

class ShaderReflection final : public Object<ID3D12ShaderReflection> {
public:
  explicit ShaderReflection(const ProgramRecord &Program);

  HRESULT GetDesc(D3D12_SHADER_DESC *Out) override { return give(Out, Desc); }

  ReflectedBuffer *GetConstantBufferByIndex(UINT Index) override {
    return Index < Resources.Buffers.size() ? &Resources.Buffers[Index]
                                            : ReflectedBuffer::getInvalid();
  }
  ReflectedBuffer *GetConstantBufferByName(LPCSTR Name) override {
    return Resources.findBuffer(Name);
  }
  ReflectedVariable *GetVariableByName(LPCSTR Name) override {
    return Resources.findVariable(Name);
  }
  HRESULT GetResourceBindingDesc(UINT Index,
                                 D3D12_SHADER_INPUT_BIND_DESC *Out) override {
    return Out && Index < Resources.Bindings.size()
               ? give(Out, Resources.Bindings[Index].Desc)
               : E_INVALIDARG;
  }
  HRESULT
  GetResourceBindingDescByName(LPCSTR Name,
                               D3D12_SHADER_INPUT_BIND_DESC *Out) override {
    return Resources.findBinding(Name, Out);
  }

  HRESULT GetInputParameterDesc(UINT Index,
                                D3D12_SIGNATURE_PARAMETER_DESC *Out) override {
    return getParameter(Inputs, Index, Out);
  }
  HRESULT GetOutputParameterDesc(UINT Index,
                                 D3D12_SIGNATURE_PARAMETER_DESC *Out) override {
    return getParameter(Outputs, Index, Out);
  }
  HRESULT
  GetPatchConstantParameterDesc(UINT Index,
                                D3D12_SIGNATURE_PARAMETER_DESC *Out) override {
    return getParameter(Patch, Index, Out);
  }

  D3D_PRIMITIVE GetGSInputPrimitive() override {
    return D3D12_SHVER_GET_TYPE(Desc.Version) == D3D12_SHVER_GEOMETRY_SHADER
               ? Desc.InputPrimitive
               : D3D_PRIMITIVE_UNDEFINED;
  }
  BOOL IsSampleFrequencyShader() override { return RunsPerSample; }
  HRESULT GetMinFeatureLevel(D3D_FEATURE_LEVEL *Out) override {
    return give(Out, D3D_FEATURE_LEVEL_12_0);
  }
  UINT GetThreadGroupSize(UINT *X, UINT *Y, UINT *Z) override {
    give(X, Threads[0]);
    give(Y, Threads[1]);
    give(Z, Threads[2]);
    return Threads[0] * Threads[1] * Threads[2];
  }
  UINT64 GetRequiresFlags() override { return Features; }

  // These count things of shader model 5.
  UINT GetMovInstructionCount() override { return 0; }
  UINT GetMovcInstructionCount() override { return 0; }
  UINT GetConversionInstructionCount() override { return 0; }
  UINT GetBitwiseInstructionCount() override { return 0; }
  UINT GetNumInterfaceSlots() override { return 0; }

private:
  using Signature = std::vector<D3D12_SIGNATURE_PARAMETER_DESC>;

  static HRESULT getParameter(const Signature &S, UINT Index,
                              D3D12_SIGNATURE_PARAMETER_DESC *Out) {
    return Out && Index < S.size() ? give(Out, S[Index]) : E_INVALIDARG;
  }
  Signature describe(ArrayRef<ElementRecord> Elements, bool IsInput,
                     bool RecordsUse);

  ResourceTable Resources;
  D3D12_SHADER_DESC Desc = {};
  Signature Inputs, Outputs, Patch;
  UINT Threads[3];
  UINT64 Features;
  bool RunsPerSample;
};

} // namespace

ShaderReflection::Signature
ShaderReflection::describe(ArrayRef<ElementRecord> Elements, bool IsInput,
                           bool RecordsUse) {
  Signature Result;
  for (const ElementRecord &E : Elements) {
    D3D12_SIGNATURE_PARAMETER_DESC Row = {};
    Row.SemanticName =
        Resources.Types.save(E.System ? E.Semantic.upper() : E.Semantic.str());
    Row.Register = E.StartRow.value_or(~0u);
    Row.SystemValueType =
        getSystemName(SystemValue(E.System), Desc.TessellatorDomain);
    std::tie(Row.ComponentType, Row.MinPrecision) = getComponentType(E.Scalar);
    Row.Mask = maskTrailingOnes<unsigned>(E.Columns) << E.StartColumn;
    // The columns that an input reads, or that an output never writes.
    unsigned Used = RecordsUse ? E.UsedColumns << E.StartColumn : Row.Mask;
    Row.ReadWriteMask = IsInput ? Used : ~Used & 0xf;
    Row.Stream = E.Stream;
    for (unsigned Index : E.Indices) {
      Row.SemanticIndex = Index;
      Result.push_back(Row);
      ++Row.Register;
    }
  }
  return Result;
}

ShaderReflection::ShaderReflection(const ProgramRecord &Program)
    : Resources(Program) {
  const EntryRecord &Entry = Program.Entries.front();
  Desc.Version = encodeVersion(Program.ShaderKind, Program.Model);
  if (auto Creators = getNamedViews(*Program.M, "llvm.ident");
      !Creators.empty())
    Desc.Creator = Resources.Types.save(Creators.front()[0].string());
  readCounters(*Program.M, Desc);
  readStage(Entry.Properties, Desc);

  Inputs = describe(Entry.Signatures[0], /*IsInput=*/true, Program.RecordsUse);
  Outputs =
      describe(Entry.Signatures[1], /*IsInput=*/false, Program.RecordsUse);
  // DXC treats them as outputs in a domain shader too.
  Patch = describe(Entry.Signatures[2], /*IsInput=*/false, Program.RecordsUse);
  Desc.ConstantBuffers = Resources.Buffers.size();
  Desc.BoundResources = Resources.Bindings.size();
  Desc.InputParameters = Inputs.size();
  Desc.OutputParameters = Outputs.size();
  Desc.PatchConstantParameters = Patch.size();

  MetadataView Size = Entry.Properties.tagged(EntryRecord::NumThreadsTag);
  for (unsigned Tag : {EntryRecord::MeshTag, EntryRecord::AmplificationTag})
    if (MetadataView Stage = Entry.Properties.tagged(Tag))
      Size = Stage[0];
  for (auto [Axis, Count] : enumerate(Threads))
    Count = Size[Axis].number();

  Features =
      getRequiredFeatures(Program.Features, Entry.hasEarlyDepthStencil());
  RunsPerSample =
      Program.ShaderKind == D3D12_SHVER_PIXEL_SHADER &&
      any_of(Entry.Signatures[0], [](const ElementRecord &E) {
        return SystemValue(E.System) == SystemValue::SampleIndex ||
               E.Mode >= to_underlying(shader::Interpolation::LinearSample);
      });
}

Ref<IUnknown> dxcompiler::reflectShader(const ProgramRecord &Program) {
  return create<ShaderReflection>(Program);
}
