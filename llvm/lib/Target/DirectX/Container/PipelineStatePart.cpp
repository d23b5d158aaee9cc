//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Writes the pipeline state validation part, in the version that the validator
/// knows: the stage's properties, the bindings, the signatures and their
/// dependencies.
///
/// The records are LLVM's, but mcdxbc::PSVRuntimeInfo cannot write them. It
/// merges equal names in the string table, which DXC does not, and it lacks the
/// version of validator 1.10.
///
//===----------------------------------------------------------------------===//

#include "Analysis/ShaderFlags.h"
#include "Container/Parts.h"
#include "Container/StructBytes.h"

using namespace llvm;
using namespace llvm::directx;
using namespace llvm::shader;
namespace PSV = dxbc::PSV;
using PSV::ResourceType;

static dxbc::PipelinePSVInfo describeStage(const Entry &E) {
  const EntryPoint &Info = E.Info;
  bool HasPosition = E.Outputs.has(SystemValue::Position);
  dxbc::PipelinePSVInfo Stage;
  memset(&Stage, 0, sizeof(Stage));
  switch (Info.Stage) {
  case Triple::Vertex:
    Stage.VS.OutputPositionPresent = HasPosition;
    break;
  case Triple::Hull:
    Stage.HS = {Info.InputControlPoints, Info.OutputControlPoints,
                to_underlying(Info.Domain), to_underlying(Info.OutputTopology)};
    break;
  case Triple::Domain:
    Stage.DS = {
        Info.InputControlPoints, HasPosition, {}, to_underlying(Info.Domain)};
    break;
  case Triple::Geometry:
    Stage.GS = {getPrimitiveCode(Info),
                getTopologyCode(Info.OutputPrimitive),
                std::max(Info.StreamMask, 1u),
                HasPosition,
                {}};
    break;
  case Triple::Mesh:
    Stage.MS.GroupSharedBytesUsed = E.GroupSharedBytes;
    Stage.MS.PayloadSizeInBytes = E.PayloadBytes;
    Stage.MS.MaxOutputVertices = Info.MaxVertexCount;
    Stage.MS.MaxOutputPrimitives = Info.MaxPrimitiveCount;
    break;
  case Triple::Amplification:
    Stage.AS.PayloadSizeInBytes = E.PayloadBytes;
    break;
  case Triple::Pixel:
    Stage.PS.DepthOutput = E.Outputs.has(SystemValue::Depth) ||
                           E.Outputs.has(SystemValue::DepthLessEqual) ||
                           E.Outputs.has(SystemValue::DepthGreaterEqual);
    Stage.PS.SampleFrequency = E.runsPerSample();
    break;
  default:
    break;
  }
  return Stage;
}

/// Each version adds fields to the end of the one before.
static size_t getRuntimeInfoSize(const Program &P) {
  if (P.hasValidator(8))
    return sizeof(PSV::v3::RuntimeInfo);
  if (P.hasValidator(6))
    return sizeof(PSV::v2::RuntimeInfo);
  return P.hasValidator(1) ? sizeof(PSV::v1::RuntimeInfo)
                           : sizeof(PSV::v0::RuntimeInfo);
}

static Bytes writeRuntimeInfo(const Program &P, const Entry &E,
                              unsigned NameOffset) {
  PSV::v3::RuntimeInfo Record = {};
  Record.StageInfo = describeStage(E);
  auto [Least, Most, Preferred] = E.Info.WaveSize;
  Record.MinimumWaveLaneCount = Least;
  Record.MaximumWaveLaneCount = Least ? std::max(Least, Most) : ~0u;
  Record.ShaderStage = P.getShaderKind();
  Record.UsesViewID = (P.Flags & ShaderFlag::ViewID) != 0;
  if (E.is(Triple::Geometry))
    Record.GeomData.MaxVertexCount = E.Info.MaxVertexCount;
  else if (E.is(Triple::Mesh))
    Record.GeomData.MeshInfo = {uint8_t(E.Patch.countRows()),
                                uint8_t(getMeshTopologyCode(E.Info))};
  else
    Record.GeomData.SigPatchConstOrPrimVectors = E.Patch.countRows();
  Record.SigInputElements = E.Inputs.Elements.size();
  Record.SigOutputElements = E.Outputs.Elements.size();
  Record.SigPatchOrPrimElements = E.Patch.Elements.size();
  Record.SigInputVectors = E.Inputs.countRows();
  for (auto [Stream, Rows] : enumerate(Record.SigOutputVectors))
    Rows = E.Outputs.countRows(Stream);
  if (E.has(StageTrait::Groups)) {
    Record.NumThreadsX = E.Info.NumThreads[0];
    Record.NumThreadsY = E.Info.NumThreads[1];
    Record.NumThreadsZ = E.Info.NumThreads[2];
  }
  Record.EntryNameOffset = NameOffset;

  Bytes Data;
  Data += getBytes(Record, getRuntimeInfoSize(P));
  if (P.hasValidator(10))
    Data.addWord(E.GroupSharedBytes);
  return Data;
}

static ResourceType getResourceType(const Resource &R) {
  static constexpr ResourceType Views[][2] = {
#define RESOURCE_KIND(Id, Axes, Traits, Format, View, UAVView, ...)            \
  {ResourceType::View, ResourceType::UAVView},
#include "llvm/Transforms/Shader/ResourceKinds.def"
  };
  ResourceType View = Views[to_underlying(R.Kind)][isUAV(R)];
  return View == ResourceType::UAVStructured && R.HasCounter
             ? ResourceType::UAVStructuredWithCounter
             : View;
}

static void writeBindings(Bytes &Part, const Program &P) {
  size_t Size = P.hasValidator(6) ? sizeof(PSV::v2::ResourceBindInfo)
                                  : sizeof(PSV::v0::ResourceBindInfo);
  Part.addWord(P.Bindings.size());
  if (!P.Bindings.empty())
    Part.addWord(Size);
  for (const Binding &B : P.Bindings) {
    PSV::v2::ResourceBindInfo Record = {
        {getResourceType(B.Info), B.getSpace(), B.getFirst(), B.getLast()},
        static_cast<PSV::ResourceKind>(B.Info.Kind),
        {}};
    Record.Flags.Flags = B.HasAtomic64;
    Part += getBytes(Record, Size);
  }
}

namespace {
/// The elements of all three signatures, with the tables that they share.
struct ElementTables {
  Bytes Elements;
  Bytes Names;
  std::vector<uint32_t> Indices;

  ElementTables() { Names.addString(""); }
  void add(const Element &E);
};
} // namespace

void ElementTables::add(const Element &E) {
  const SignatureElement &Info = E.Info;
  bool IsNamed = Info.System == SystemValue::None;
  PSV::v0::SignatureElement Record = {};
  Record.NameOffset = IsNamed ? Names.size() : 0;
  if (IsNamed)
    Names.addString(Info.Semantic);

  auto Known = std::search(Indices.begin(), Indices.end(), Info.Indices.begin(),
                           Info.Indices.end());
  Record.IndicesOffset = Known - Indices.begin();
  if (Known == Indices.end())
    append_range(Indices, Info.Indices);

  Record.Rows = Info.Rows;
  Record.StartRow = Info.StartRow.value_or(0);
  Record.Cols = Info.Columns;
  Record.StartCol = Info.StartRow ? Info.StartColumn : 0;
  Record.Allocated = Info.StartRow.has_value();
  Record.Kind = static_cast<PSV::SemanticKind>(Info.System);
  Record.Type = static_cast<PSV::ComponentType>(
      getComponentType(getInterfaceScalar(Info)));
  Record.Mode = static_cast<PSV::InterpolationMode>(Info.Mode);
  Record.DynamicMask = E.IndexedColumns;
  Record.Stream = Info.Stream;
  Elements += getBytes(Record);
}

Bytes directx::writePipelineState(const Program &P) {
  const Entry &E = P.Entries.front();
  ElementTables Tables;
  for (const Signature *S : {&E.Inputs, &E.Outputs, &E.Patch})
    for (const Element &Each : S->Elements)
      Tables.add(Each);
  Bytes Info = writeRuntimeInfo(P, E, Tables.Names.size());
  if (P.hasValidator(8))
    Tables.Names.addString(E.Info.Name);
  Tables.Names.padToWord();

  Bytes Part;
  Part.addWord(Info.size());
  Part += Info;
  writeBindings(Part, P);
  if (!P.hasValidator(1))
    return Part;
  Part.addWord(Tables.Names.size());
  Part += Tables.Names;
  Part.addWord(Tables.Indices.size());
  Part.addWords(Tables.Indices);
  if (!Tables.Elements.empty())
    Part.addWord(sizeof(PSV::v0::SignatureElement));
  Part += Tables.Elements;
  for (const DependencyTable &Table : E.Dependencies)
    Part.addWords(Table.OnViewID);
  for (const DependencyTable &Table : E.Dependencies)
    Part.addWords(Table.OnInputs);
  return Part;
}
