//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Lifts built-in inputs, mesh outputs, and the instructions of ray queries,
/// ray pipelines and mesh pipelines.
///
//===----------------------------------------------------------------------===//

#include "SPIRV/Lifter.h"
#include "llvm/ADT/StringExtras.h"

using namespace llvm;
using namespace runshader;

constexpr std::pair<spv::BuiltIn, Op> Inputs[] = {
    {spv::BuiltInGlobalInvocationId, Op::ThreadId},
    {spv::BuiltInWorkgroupId, Op::GroupId},
    {spv::BuiltInLocalInvocationId, Op::ThreadIdInGroup},
    {spv::BuiltInLocalInvocationIndex, Op::FlattenedThreadIdInGroup},
    {spv::BuiltInSubgroupSize, Op::WaveGetLaneCount},
    {spv::BuiltInSubgroupLocalInvocationId, Op::WaveGetLaneIndex},
    {spv::BuiltInViewIndex, Op::ViewID},
    {spv::BuiltInLaunchIdKHR, Op::DispatchRaysIndex},
    {spv::BuiltInLaunchSizeKHR, Op::DispatchRaysDimensions},
    {spv::BuiltInWorldRayOriginKHR, Op::WorldRayOrigin},
    {spv::BuiltInWorldRayDirectionKHR, Op::WorldRayDirection},
    {spv::BuiltInObjectRayOriginKHR, Op::ObjectRayOrigin},
    {spv::BuiltInObjectRayDirectionKHR, Op::ObjectRayDirection},
    {spv::BuiltInRayTminKHR, Op::RayTMin},
    {spv::BuiltInRayTmaxKHR, Op::RayTCurrent},
    {spv::BuiltInIncomingRayFlagsKHR, Op::RayFlags},
    {spv::BuiltInInstanceId, Op::InstanceIndex},
    {spv::BuiltInInstanceCustomIndexKHR, Op::InstanceID},
    {spv::BuiltInRayGeometryIndexKHR, Op::GeometryIndex},
    {spv::BuiltInPrimitiveId, Op::PrimitiveIndex},
    {spv::BuiltInObjectToWorldKHR, Op::ObjectToWorld},
    {spv::BuiltInWorldToObjectKHR, Op::WorldToObject},
    {spv::BuiltInHitKindKHR, Op::HitKind}};

Scalars runshader::readBuiltIn(Lifter &L, Id Variable, Id Type) {
  std::optional<uint32_t> Kind =
      L.Source.getDecoration(Variable, spv::DecorationBuiltIn);
  for (auto [From, To] : Inputs)
    if (Kind == From)
      return L.callForEach(To, Type);
  auto [Width, Height, Depth] = L.Entry.GroupSize;
  if (Kind == spv::BuiltInNumSubgroups)
    return {L.B.getInt32(divideCeil(Width * Height * Depth, L.Entry.WaveSize))};
  if (Kind == spv::BuiltInSubgroupId)
    return {
        L.B.CreateUDiv(L.call(Op::FlattenedThreadIdInGroup, L.B.getInt32Ty()),
                       L.B.getInt32(L.Entry.WaveSize))};
  L.fail("the interpreter does not know the input %" + Twine(Variable));
  return L.build(Type, UndefValue::get);
}

constexpr std::pair<spv::BuiltIn, StringLiteral> BuiltInOutputs[] = {
    {spv::BuiltInPosition, "SV_Position"},
    {spv::BuiltInPointSize, "PSIZE"},
    {spv::BuiltInClipDistance, "SV_ClipDistance"},
    {spv::BuiltInCullDistance, "SV_CullDistance"},
    {spv::BuiltInPrimitiveId, "SV_PrimitiveID"},
    {spv::BuiltInLayer, "SV_RenderTargetArrayIndex"},
    {spv::BuiltInViewportIndex, "SV_ViewportArrayIndex"},
    {spv::BuiltInCullPrimitiveEXT, "SV_CullPrimitive"},
    {spv::BuiltInPrimitiveShadingRateKHR, "SV_ShadingRate"},
    {spv::BuiltInPrimitivePointIndicesEXT, "indices"},
    {spv::BuiltInPrimitiveLineIndicesEXT, "indices"},
    {spv::BuiltInPrimitiveTriangleIndicesEXT, "indices"}};

static std::string findSemantic(const Binary &Source, Id Variable) {
  for (auto [Kind, Semantic] : BuiltInOutputs)
    if (Source.getDecoration(Variable, spv::DecorationBuiltIn) == Kind)
      return Semantic.str();
  StringRef Name = Source.getName(Variable);
  if (Name.consume_front("out.var."))
    return Name.str();
  // dxil-spirv puts an underscore before the index.
  auto [Semantic, Index] = Name.rsplit('_');
  return (all_of(Index, isDigit) ? Semantic + Index : Name).str();
}

void runshader::declareMeshOutput(Lifter &L, Id Variable, Id Type) {
  if (L.Source[L.Source.getElement(Type, 0)].Code == spv::OpTypeStruct)
    return L.fail("the interpreter does not know blocks of mesh outputs");
  std::string Semantic = findSemantic(L.Source, Variable);
  bool IsPerPrimitive =
      Semantic == "indices" ||
      L.Source.getDecoration(Variable, spv::DecorationPerPrimitiveEXT);
  MeshShape &Shape = L.Entry.Mesh;
  // The indices are an output like any other here.
  Shape.IndicesPerPrimitive = 0;
  std::vector<MeshOutput> &Signature =
      IsPerPrimitive ? Shape.PrimitiveOutputs : Shape.VertexOutputs;
  L.Outputs[Variable] = {IsPerPrimitive ? Op::StorePrimitiveOutput
                                        : Op::StoreVertexOutput,
                         Signature.size()};
  Signature.push_back(
      {normalizeSemantic(Semantic), L.Source.countScalars(Type, 1)});
}

namespace {
/// A question to a query, and its operations in DXIL.
struct Question {
  spv::Op Code;
  Op OfCandidate;
  std::optional<Op> OfCommitted = std::nullopt;
};
} // namespace

// clang-format off
constexpr Question Questions[] = {
    {spv::OpRayQueryProceedKHR, Op::Proceed},
    {spv::OpRayQueryGetRayTMinKHR, Op::QueryRayTMin},
    {spv::OpRayQueryGetRayFlagsKHR, Op::QueryRayFlags},
    {spv::OpRayQueryGetWorldRayOriginKHR, Op::QueryWorldRayOrigin},
    {spv::OpRayQueryGetWorldRayDirectionKHR, Op::QueryWorldRayDirection},
    {spv::OpRayQueryGetIntersectionTypeKHR, Op::CandidateType, Op::CommittedStatus},
    {spv::OpRayQueryGetIntersectionTKHR, Op::CandidateRayT, Op::CommittedRayT},
    {spv::OpRayQueryGetIntersectionInstanceCustomIndexKHR, Op::CandidateInstanceID, Op::CommittedInstanceID},
    {spv::OpRayQueryGetIntersectionInstanceIdKHR, Op::CandidateInstanceIndex, Op::CommittedInstanceIndex},
    {spv::OpRayQueryGetIntersectionInstanceShaderBindingTableRecordOffsetKHR, Op::CandidateHitGroupOffset, Op::CommittedHitGroupOffset},
    {spv::OpRayQueryGetIntersectionGeometryIndexKHR, Op::CandidateGeometryIndex, Op::CommittedGeometryIndex},
    {spv::OpRayQueryGetIntersectionPrimitiveIndexKHR, Op::CandidatePrimitiveIndex, Op::CommittedPrimitiveIndex},
    {spv::OpRayQueryGetIntersectionBarycentricsKHR, Op::CandidateBarycentrics, Op::CommittedBarycentrics},
    {spv::OpRayQueryGetIntersectionFrontFaceKHR, Op::CandidateFrontFace, Op::CommittedFrontFace},
    {spv::OpRayQueryGetIntersectionObjectRayOriginKHR, Op::CandidateObjectRayOrigin, Op::CommittedObjectRayOrigin},
    {spv::OpRayQueryGetIntersectionObjectRayDirectionKHR, Op::CandidateObjectRayDirection, Op::CommittedObjectRayDirection},
    {spv::OpRayQueryGetIntersectionObjectToWorldKHR, Op::CandidateObjectToWorld, Op::CommittedObjectToWorld},
    {spv::OpRayQueryGetIntersectionWorldToObjectKHR, Op::CandidateWorldToObject, Op::CommittedWorldToObject}};
// clang-format on

/// The variable of a query holds the number that DXIL knows it by.
static bool liftRayQuery(Lifter &L, const SPIRVInstruction &I) {
  IRBuilderBase &B = L.B;
  auto Query = [&]() -> Value * {
    return B.CreateLoad(B.getInt32Ty(), getAddress(L, L.getReferent(I[0])));
  };
  auto Command = [&](Op Code) {
    Scalars Arguments = {Query()};
    Arguments.append(L.getAll(I.Operands.drop_front()));
    L.call(Code, B.getVoidTy(), Arguments);
    return true;
  };
  for (const Question &Row : Questions) {
    if (Row.Code != I.Code)
      continue;
    bool IsCommitted = Row.OfCommitted && L.Source.getConstant(I[1]);
    L.Values[I.Result] = L.callForEach(
        IsCommitted ? *Row.OfCommitted : Row.OfCandidate, I.Type, {Query()});
    return true;
  }
  switch (I.Code) {
  case spv::OpRayQueryInitializeKHR:
    B.CreateStore(L.call(Op::AllocateRayQuery, B.getInt32Ty(), B.getInt32(0)),
                  getAddress(L, L.getReferent(I[0])));
    return Command(Op::TraceRayInline);
  case spv::OpRayQueryTerminateKHR:
    return Command(Op::Abort);
  case spv::OpRayQueryConfirmIntersectionKHR:
    return Command(Op::CommitTriangleHit);
  case spv::OpRayQueryGenerateIntersectionKHR:
    return Command(Op::CommitProceduralHit);
  case spv::OpRayQueryGetIntersectionCandidateAABBOpaqueKHR:
    L.Values[I.Result] = {
        B.CreateNot(L.call(Op::CandidateNonOpaque, B.getInt1Ty(), Query()))};
    return true;
  default:
    return false;
  }
}

bool runshader::liftStageInstruction(Lifter &L, const SPIRVInstruction &I) {
  IRBuilderBase &B = L.B;
  Value *NoMemory = UndefValue::get(B.getPtrTy());
  // Passes \p Count operands as values, and then the payload.
  auto Launch = [&](Op Code, size_t Count) {
    Scalars Arguments = L.getAll(I.Operands.take_front(Count));
    Arguments.push_back(Count < I.Operands.size()
                            ? getAddress(L, L.getReferent(I[Count]))
                            : NoMemory);
    L.call(Code, B.getVoidTy(), Arguments);
  };
  switch (I.Code) {
  case spv::OpTraceRayKHR:
    Launch(Op::TraceRay, 10);
    return true;
  case spv::OpExecuteCallableKHR:
    Launch(Op::CallShader, 1);
    return true;
  case spv::OpReportIntersectionKHR:
    L.Values[I.Result] = {L.call(Op::ReportHit, B.getInt1Ty(),
                                 {L.getScalar(I[0]), L.getScalar(I[1]),
                                  L.Attributes ? L.Attributes : NoMemory})};
    return true;
  case spv::OpIgnoreIntersectionKHR:
  case spv::OpTerminateRayKHR:
    L.call(I.Code == spv::OpTerminateRayKHR ? Op::AcceptHitAndEndSearch
                                            : Op::IgnoreHit,
           B.getVoidTy());
    B.CreateUnreachable();
    return true;
  case spv::OpSetMeshOutputsEXT:
    L.call(Op::SetMeshOutputCounts, B.getVoidTy(), L.getAll(I.Operands));
    return true;
  case spv::OpEmitMeshTasksEXT:
    Launch(Op::DispatchMesh, 3);
    B.CreateRetVoid();
    return true;
  default:
    return liftRayQuery(L, I);
  }
}
