//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Writes a signature as the runtime reads it: a record for each row, sorted by
/// register, and then the names.
///
/// The validator compares this part byte for byte with its own, which rules out
/// mcdxbc::Signature: that always shares names and pads the part, as validators
/// before 1.7 do not, and it sorts rows that tie in another way.
///
//===----------------------------------------------------------------------===//

#include "Container/Parts.h"
#include "Container/StructBytes.h"
#include "llvm/ADT/StringMap.h"

using namespace llvm;
using namespace llvm::directx;
using namespace llvm::shader;
using dxbc::D3DSystemValue;
using dxbc::SigComponentType;

SigComponentType directx::getComponentType(ScalarKind Scalar) {
  switch (Scalar) {
  case ScalarKind::I16:
    return SigComponentType::SInt16;
  case ScalarKind::U16:
    return SigComponentType::UInt16;
  case ScalarKind::I32:
    return SigComponentType::SInt32;
  case ScalarKind::Bool:
  case ScalarKind::U32:
    return SigComponentType::UInt32;
  case ScalarKind::I64:
    return SigComponentType::SInt64;
  case ScalarKind::U64:
    return SigComponentType::UInt64;
  case ScalarKind::F16:
    return SigComponentType::Float16;
  case ScalarKind::F32:
    return SigComponentType::Float32;
  case ScalarKind::F64:
    return SigComponentType::Float64;
  }
  llvm_unreachable("unknown scalar kind");
}

static dxbc::SigMinPrecision getMinPrecision(const SignatureElement &E) {
  if (!E.MinPrecision)
    return dxbc::SigMinPrecision::Default;
  if (E.Scalar == ScalarKind::F32)
    return dxbc::SigMinPrecision::Float16;
  return E.Scalar == ScalarKind::I32 ? dxbc::SigMinPrecision::SInt16
                                     : dxbc::SigMinPrecision::UInt16;
}

static D3DSystemValue getTessFactor(bool IsInside, TessDomain Domain,
                                    unsigned Row) {
  if (Domain == TessDomain::Quad)
    return IsInside ? D3DSystemValue::FinalQuadInsideTessfactor
                    : D3DSystemValue::FinalQuadEdgeTessfactor;
  if (Domain == TessDomain::Tri)
    return IsInside ? D3DSystemValue::FinalTriInsideTessfactor
                    : D3DSystemValue::FinalTriEdgeTessfactor;
  if (IsInside)
    return D3DSystemValue::Undefined;
  return Row ? D3DSystemValue::FinalLineDetailTessfactor
             : D3DSystemValue::FinalLineDensityTessfactor;
}

static D3DSystemValue getSystemValue(SystemValue System, TessDomain Domain,
                                     unsigned Row) {
  static constexpr std::pair<SystemValue, D3DSystemValue> Names[] = {
      {SystemValue::Position, D3DSystemValue::Position},
      {SystemValue::ClipDistance, D3DSystemValue::ClipDistance},
      {SystemValue::CullDistance, D3DSystemValue::CullDistance},
      {SystemValue::RenderTargetArrayIndex,
       D3DSystemValue::RenderTargetArrayIndex},
      {SystemValue::ViewportArrayIndex, D3DSystemValue::ViewPortArrayIndex},
      {SystemValue::VertexID, D3DSystemValue::VertexID},
      {SystemValue::PrimitiveID, D3DSystemValue::PrimitiveID},
      {SystemValue::InstanceID, D3DSystemValue::InstanceID},
      {SystemValue::IsFrontFace, D3DSystemValue::IsFrontFace},
      {SystemValue::SampleIndex, D3DSystemValue::SampleIndex},
      {SystemValue::Barycentrics, D3DSystemValue::Barycentrics},
      {SystemValue::ShadingRate, D3DSystemValue::ShadingRate},
      {SystemValue::CullPrimitive, D3DSystemValue::CullPrimitive},
      {SystemValue::Target, D3DSystemValue::Target},
      {SystemValue::Depth, D3DSystemValue::Depth},
      {SystemValue::Coverage, D3DSystemValue::Coverage},
      {SystemValue::DepthGreaterEqual, D3DSystemValue::DepthGE},
      {SystemValue::DepthLessEqual, D3DSystemValue::DepthLE},
      {SystemValue::StencilRef, D3DSystemValue::StencilRef},
      {SystemValue::InnerCoverage, D3DSystemValue::InnerCoverage}};
  if (System == SystemValue::TessFactor ||
      System == SystemValue::InsideTessFactor)
    return getTessFactor(System == SystemValue::InsideTessFactor, Domain, Row);
  for (auto [Ours, Theirs] : Names)
    if (Ours == System)
      return Theirs;
  return D3DSystemValue::Undefined;
}

namespace {
struct Row {
  const Element *Of;
  unsigned Index;
  unsigned Register;
  unsigned NameOffset;
};
} // namespace

static void writeRow(Bytes &Part, const Row &R, const Entry &E, bool IsInput) {
  const SignatureElement &Info = R.Of->Info;
  unsigned Column = Info.StartRow ? Info.StartColumn : 0;
  unsigned Mask = maskTrailingOnes<unsigned>(Info.Columns) << Column;
  unsigned Used = R.Of->UsedColumns << Column;
  dxbc::ProgramSignatureElement Record = {};
  Record.Stream = Info.Stream;
  Record.NameOffset = R.NameOffset;
  Record.Index = Info.Indices[R.Index];
  Record.SystemValue = getSystemValue(Info.System, E.Info.Domain, R.Index);
  Record.CompType = getComponentType(getInterfaceScalar(Info));
  Record.Register = R.Register;
  Record.Mask = Mask;
  // The columns that are always read, or those that are never written.
  if (E.Owner.hasValidator(5))
    Record.ExclusiveMask = IsInput ? Used : ~Used & 0xf;
  else
    Record.ExclusiveMask = IsInput ? 0 : ~Mask & 0xff;
  Record.MinPrecision = getMinPrecision(Info);
  Part += getBytes(Record);
}

Bytes directx::writeSignature(const Entry &E, const Signature &S,
                              bool IsInput) {
  constexpr unsigned HeaderSize = sizeof(dxbc::ProgramSignatureHeader);
  unsigned NamesOffset = HeaderSize;
  for (const Element &Each : S.Elements)
    NamesOffset += Each.Info.Rows * sizeof(dxbc::ProgramSignatureElement);

  Bytes Names;
  StringMap<unsigned> NameOffsets;
  SmallVector<Row> Rows;
  for (const Element &Each : S.Elements) {
    auto [Name, IsNew] =
        NameOffsets.try_emplace(Each.getName(), NamesOffset + Names.size());
    // Before validator 1.7, only system values share their names.
    if (IsNew ||
        (!E.Owner.hasValidator(7) && Each.Info.System == SystemValue::None)) {
      Name->second = NamesOffset + Names.size();
      Names.addString(Each.getName());
    }
    std::optional<unsigned> First = Each.Info.StartRow;
    for (unsigned Index : seq(Each.Info.Rows))
      Rows.push_back(
          {&Each, Index, First ? *First + Index : ~0u, Name->second});
  }
  // The validator compares bytes, and leaves ties to this same algorithm.
  std::sort(Rows.begin(), Rows.end(), [](const Row &A, const Row &B) {
    return std::tie(A.Of->Info.Stream, A.Register, A.NameOffset) <
           std::tie(B.Of->Info.Stream, B.Register, B.NameOffset);
  });

  Bytes Part;
  Part +=
      getBytes(dxbc::ProgramSignatureHeader{uint32_t(Rows.size()), HeaderSize});
  for (const Row &R : Rows)
    writeRow(Part, R, E, IsInput);
  Part += Names;
  if (E.Owner.hasValidator(7))
    Part.padToWord();
  return Part;
}
