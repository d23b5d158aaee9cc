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
//===----------------------------------------------------------------------===//

#include "Analysis/ShaderFlags.h"
#include "Container/Parts.h"

using namespace llvm;
using namespace llvm::directx;
using namespace llvm::shader;
using dxbc::PSV::ResourceType;
using dxil::ResourceKind;

/// The 16 bytes whose meaning depends on the stage.
static Bytes writeStageProperties(const Entry &E) {
  const EntryPoint &Info = E.Info;
  bool HasPosition = E.Outputs.has(SystemValue::Position);
  Bytes Data;
  switch (Info.Stage) {
  case Triple::Vertex:
    Data.addByte(HasPosition);
    break;
  case Triple::Hull:
    Data.addWords({Info.InputControlPoints, Info.OutputControlPoints,
                   to_underlying(Info.Domain),
                   to_underlying(Info.OutputTopology)});
    break;
  case Triple::Domain:
    Data.addWords(
        {Info.InputControlPoints, HasPosition, to_underlying(Info.Domain)});
    break;
  case Triple::Geometry:
    Data.addWords({getPrimitiveCode(Info),
                   getTopologyCode(Info.OutputPrimitive),
                   std::max(Info.StreamMask, 1u), HasPosition});
    break;
  case Triple::Pixel:
    Data.addByte(E.Outputs.has(SystemValue::Depth) ||
                 E.Outputs.has(SystemValue::DepthLessEqual) ||
                 E.Outputs.has(SystemValue::DepthGreaterEqual));
    Data.addByte(E.runsPerSample());
    break;
  default:
    break;
  }
  Data.resize(16);
  return Data;
}

static Bytes writeRuntimeInfo(const Program &P, const Entry &E,
                              unsigned NameOffset) {
  Bytes Data = writeStageProperties(E);
  auto [Least, Most, Preferred] = E.Info.WaveSize;
  Data.addWords({Least, Least ? std::max(Least, Most) : ~0u});
  if (!P.hasValidator(1))
    return Data;
  Data.addByte(P.getShaderKind());
  Data.addByte((P.Flags & ShaderFlag::ViewID) != 0);
  unsigned Size =
      E.is(Triple::Geometry) ? E.Info.MaxVertexCount : E.Patch.countRows();
  Data.addByte(Size);
  Data.addByte(Size >> 8);
  for (const Signature *S : {&E.Inputs, &E.Outputs, &E.Patch})
    Data.addByte(S->Elements.size());
  Data.addByte(E.Inputs.countRows());
  for (unsigned Stream : seq(4u))
    Data.addByte(E.Outputs.countRows(Stream));
  if (P.hasValidator(6))
    for (unsigned Threads : E.Info.NumThreads)
      Data.addWord(E.is(Triple::Compute) ? Threads : 0);
  if (P.hasValidator(8))
    Data.addWord(NameOffset);
  if (P.hasValidator(10))
    Data.addWord(E.GroupSharedBytes);
  return Data;
}

static ResourceType getResourceType(const Resource &R) {
  switch (R.Kind) {
  case ResourceKind::Sampler:
    return ResourceType::Sampler;
  case ResourceKind::CBuffer:
    return ResourceType::CBV;
  case ResourceKind::RawBuffer:
  case ResourceKind::RTAccelerationStructure:
    return isUAV(R) ? ResourceType::UAVRaw : ResourceType::SRVRaw;
  case ResourceKind::StructuredBuffer:
    if (R.HasCounter)
      return ResourceType::UAVStructuredWithCounter;
    return isUAV(R) ? ResourceType::UAVStructured : ResourceType::SRVStructured;
  default:
    return isUAV(R) ? ResourceType::UAVTyped : ResourceType::SRVTyped;
  }
}

static void writeBindings(Bytes &Part, const Program &P) {
  bool HasKinds = P.hasValidator(6);
  Part.addWord(P.Bindings.size());
  if (!P.Bindings.empty())
    Part.addWord(HasKinds ? sizeof(dxbc::PSV::v2::ResourceBindInfo)
                          : sizeof(dxbc::PSV::v0::ResourceBindInfo));
  for (const Binding &B : P.Bindings) {
    Part.addWords({to_underlying(getResourceType(B.Info)), B.getSpace(),
                   B.getFirst(), B.getLast()});
    if (HasKinds)
      Part.addWords({to_underlying(B.Info.Kind), B.HasAtomic64});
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
  Elements.addWord(IsNamed ? Names.size() : 0);
  if (IsNamed)
    Names.addString(Info.Semantic);

  auto Known = std::search(Indices.begin(), Indices.end(), Info.Indices.begin(),
                           Info.Indices.end());
  Elements.addWord(Known - Indices.begin());
  if (Known == Indices.end())
    append_range(Indices, Info.Indices);

  constexpr unsigned IsAllocated = 0x40;
  Elements.addByte(Info.Rows);
  Elements.addByte(Info.StartRow.value_or(0));
  Elements.addByte(Info.Columns |
                   (Info.StartRow ? IsAllocated | Info.StartColumn << 4 : 0));
  Elements.addByte(Info.System);
  Elements.addByte(getComponentType(getInterfaceScalar(Info)));
  Elements.addByte(Info.Mode);
  Elements.addByte(Info.Stream << 4 | E.IndexedColumns);
  Elements.padToWord();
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
    Part.addWord(sizeof(dxbc::PSV::v0::SignatureElement));
  Part += Tables.Elements;
  for (const DependencyTable &Table : E.Dependencies)
    Part.addWords(Table.OnViewID);
  for (const DependencyTable &Table : E.Dependencies)
    Part.addWords(Table.OnInputs);
  return Part;
}
