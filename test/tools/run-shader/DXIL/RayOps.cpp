//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Executes ray queries, and calls the shaders of a ray pipeline.
///
//===----------------------------------------------------------------------===//

#include "DXIL/Image.h"

using namespace llvm;
using namespace runshader;

/// One call of TraceRay.
struct runshader::TracedRay {
  Traversal Search;
  MutableArrayRef<uint8_t> Payload;
  unsigned HitGroupOffset = 0;
  unsigned GeometryStride = 0;

  /// What a shader is told of a hit besides its place in the scene.
  struct Report {
    double T = 0;
    unsigned Kind = 0;
    Bytes Attributes = {};
  };
  Report Candidate = {}, Committed = {};
  /// Whether the any-hit shader has called IgnoreHit.
  bool IsIgnored = false;
};

/// Starts the search of the ray whose origin is operand \p First.
static Traversal startSearch(const Step &S, unsigned SceneOperand,
                             unsigned Flags, unsigned Mask, unsigned First) {
  Register At = Handle(S, SceneOperand).At;
  auto Found = S.M.Test.Scenes.find(At);
  if (Found == S.M.Test.Scenes.end()) {
    S.M.fail(At.str() + " needs a 'scene' line");
    return {};
  }
  auto Vector = [&](unsigned N) {
    return Vector3{S.real(N), S.real(N + 1), S.real(N + 2)};
  };
  return {Found->second,
          {Vector(First), Vector(First + 4), S.real(First + 3),
           S.real(First + 7), Flags, Mask}};
}

namespace {
/// What both a query and the shaders of a pipeline can ask about a hit.
enum class HitValue {
  InstanceIndex,
  InstanceID,
  HitGroupOffset,
  GeometryIndex,
  PrimitiveIndex,
  ObjectOrigin,
  ObjectDirection,
  ObjectToWorld,
  WorldToObject,
  FrontFace,
  Barycentrics
};

struct HitReader {
  HitValue Value;
  Op OfCandidate, OfCommitted;
  std::optional<Op> InPipeline = std::nullopt;
};
} // namespace

// clang-format off
constexpr HitReader HitReaders[] = {
    {HitValue::InstanceIndex,   Op::CandidateInstanceIndex,      Op::CommittedInstanceIndex,      Op::InstanceIndex},
    {HitValue::InstanceID,      Op::CandidateInstanceID,         Op::CommittedInstanceID,         Op::InstanceID},
    {HitValue::HitGroupOffset,  Op::CandidateHitGroupOffset,     Op::CommittedHitGroupOffset},
    {HitValue::GeometryIndex,   Op::CandidateGeometryIndex,      Op::CommittedGeometryIndex,      Op::GeometryIndex},
    {HitValue::PrimitiveIndex,  Op::CandidatePrimitiveIndex,     Op::CommittedPrimitiveIndex,     Op::PrimitiveIndex},
    {HitValue::ObjectOrigin,    Op::CandidateObjectRayOrigin,    Op::CommittedObjectRayOrigin,    Op::ObjectRayOrigin},
    {HitValue::ObjectDirection, Op::CandidateObjectRayDirection, Op::CommittedObjectRayDirection, Op::ObjectRayDirection},
    {HitValue::ObjectToWorld,   Op::CandidateObjectToWorld,      Op::CommittedObjectToWorld,      Op::ObjectToWorld},
    {HitValue::WorldToObject,   Op::CandidateWorldToObject,      Op::CommittedWorldToObject,      Op::WorldToObject},
    {HitValue::FrontFace,       Op::CandidateFrontFace,          Op::CommittedFrontFace},
    {HitValue::Barycentrics,    Op::CandidateBarycentrics,       Op::CommittedBarycentrics}};
// clang-format on

/// A component, or a row and a column, are the operands from \p First on. A
/// question about no hit may be speculative, so only its answer is undefined.
static void readHit(const Step &S, HitValue Value, const Ray &Traced,
                    const std::optional<Hit> &H, unsigned First) {
  if (!H || (Value >= HitValue::FrontFace && !H->IsTriangle))
    return S.set(Garbage);
  const Instance &Owner = *H->Owner;
  auto Component = [&](ArrayRef<double> Of) {
    S.setReal(Of[S.bits(First) % Of.size()]);
  };
  auto Element = [&](const Transform &Of) {
    S.setReal(Of.Rows[S.bits(First) % 3][S.bits(First + 1) % 4]);
  };
  // clang-format off
  switch (Value) {
  case HitValue::InstanceIndex:   return S.set(H->InstanceIndex);
  case HitValue::InstanceID:      return S.set(Owner.ID);
  case HitValue::HitGroupOffset:  return S.set(Owner.HitGroupOffset);
  case HitValue::GeometryIndex:   return S.set(H->GeometryIndex);
  case HitValue::PrimitiveIndex:  return S.set(H->PrimitiveIndex);
  case HitValue::ObjectOrigin:    return Component(Owner.WorldToObject.mapPoint(Traced.Origin));
  case HitValue::ObjectDirection: return Component(Owner.WorldToObject.mapDirection(Traced.Direction));
  case HitValue::ObjectToWorld:   return Element(Owner.ObjectToWorld);
  case HitValue::WorldToObject:   return Element(Owner.WorldToObject);
  case HitValue::FrontFace:       return S.set(H->IsFrontFace);
  case HitValue::Barycentrics:    return Component(H->Barycentrics);
  }
  // clang-format on
}

static void commitCandidate(const Step &S, Traversal &Search, bool IsTriangle) {
  if (!Search.Candidate || Search.Candidate->IsTriangle != IsTriangle)
    return S.M.fail("the query has no candidate of the kind that it commits");
  double T = IsTriangle ? Search.Candidate->T : S.real(1);
  if (!Search.accepts(T))
    return S.M.fail("the committed hit is outside the extent of the ray");
  Search.commit(T);
}

static void executeMethod(Op Code, const Step &S, RayQuery &Query) {
  Traversal &Search = Query.Search;
  const Ray &Traced = Search.Traced;
  const std::optional<Hit> &Candidate = Search.Candidate,
                           &Committed = Search.Committed;
  for (const HitReader &Reader : HitReaders)
    if (Code == Reader.OfCandidate || Code == Reader.OfCommitted)
      return readHit(S, Reader.Value, Traced,
                     Code == Reader.OfCandidate ? Candidate : Committed, 1);
  // clang-format off
  switch (Code) {
  case Op::TraceRayInline:
    Search = startSearch(S, 1, Query.Flags | S.bits(2), S.bits(3), 4);
    return;
  case Op::Proceed:             return S.set(Search.proceed());
  case Op::Abort:               return Search.end();
  case Op::CommitTriangleHit:   return commitCandidate(S, Search, true);
  case Op::CommitProceduralHit: return commitCandidate(S, Search, false);
  case Op::CommittedStatus:     return S.set(!Committed ? 0 : Committed->IsTriangle ? 1 : 2);
  case Op::CommittedRayT:       return S.setReal(Search.closestT());
  case Op::CandidateType:       return S.set(Candidate ? !Candidate->IsTriangle : Garbage);
  case Op::CandidateNonOpaque:  return S.set(Candidate ? !Candidate->IsOpaque : Garbage);
  case Op::CandidateRayT:       return S.set(Candidate ? encodeReal(Candidate->T, 32) : Garbage);
  case Op::QueryRayFlags:       return S.set(Traced.Flags);
  case Op::QueryRayTMin:        return S.setReal(Traced.TMin);
  case Op::QueryWorldRayOrigin:    return S.setReal(Traced.Origin[S.bits(1) % 3]);
  case Op::QueryWorldRayDirection: return S.setReal(Traced.Direction[S.bits(1) % 3]);
  default:                      llvm_unreachable("not a method of RayQuery");
  }
  // clang-format on
}

bool runshader::executeRayQueryOp(Op Code, const Step &S) {
  if (Code < Op::AllocateRayQuery || Code > Op::CommittedHitGroupOffset ||
      Code == Op::GeometryIndex)
    return false;
  std::vector<RayQuery> &Queries = S.L.Queries;
  if (Code == Op::AllocateRayQuery) {
    Queries.push_back({static_cast<unsigned>(S.bits(0))});
    // From 1, so that a zero does not pass for a query.
    S.set(Queries.size());
  } else if (S.bits(0) - 1 < Queries.size()) {
    executeMethod(Code, S, Queries[S.bits(0) - 1]);
  } else {
    S.M.fail("the value is not a ray query");
  }
  return true;
}

/// Runs the shader \p Name of \p Record, if it has one.
static void invoke(Machine &Caller, ShaderKind Kind, const ShaderRecord &Record,
                   StringRef Name, TracedRay *Tracing,
                   MutableArrayRef<uint8_t> Payload = {},
                   MutableArrayRef<uint8_t> Attributes = {}) {
  constexpr unsigned DepthLimit = 64;
  if (Name.empty() || !Caller.Fault.empty())
    return;
  const EntryPoint *Entry = Caller.Code.findEntry(Kind, Name);
  if (!Entry)
    return Caller.fail("'" + Name + "' is not a shader of its record's stage");
  if (Caller.Depth == DepthLimit)
    return Caller.fail("the shaders call each other without end");
  Machine M = {Caller.Code, *Entry, Caller.Test, Caller.Group};
  M.Tracing = Tracing;
  M.Depth = Caller.Depth + 1;
  Bytes &Data = M.Resources[RecordRegister].Contents;
  Bytes Outer = std::exchange(Data, Record.Data);
  runGroup(M, Payload, Attributes);
  Data = std::move(Outer);
  if (!M.Fault.empty())
    Caller.fail(M.Fault + "\nin '" + Name + "'");
}

static const ShaderRecord &getRecord(Machine &M, ArrayRef<ShaderRecord> Table,
                                     uint64_t Index, StringRef Directive) {
  static const ShaderRecord None;
  if (Index < Table.size())
    return Table[Index];
  M.fail("record " + Twine(Index) + " needs a '" + Directive + "' line");
  return None;
}

static const ShaderRecord &getHitGroup(Machine &M, const TracedRay &R,
                                       const Hit &H) {
  return getRecord(M, M.Test.Tables.HitGroups,
                   R.HitGroupOffset + (R.GeometryStride * H.GeometryIndex) +
                       H.Owner->HitGroupOffset,
                   "hitgroup");
}

static TracedRay::Report reportTriangle(const Hit &H) {
  constexpr unsigned FrontFace = 0xfe, BackFace = 0xff;
  Bytes Attributes(8);
  for (auto [Index, Weight] : enumerate(H.Barycentrics))
    storeBits(&Attributes[Index * 4], 4, encodeReal(Weight, 32));
  return {H.T, H.IsFrontFace ? FrontFace : BackFace, Attributes};
}

/// Commits the candidate unless its any-hit shader ignores it.
static bool judge(Machine &M, TracedRay &R, TracedRay::Report Found) {
  const Hit &H = *R.Search.Candidate;
  R.Candidate = std::move(Found);
  R.IsIgnored = false;
  if (!H.IsOpaque) {
    const ShaderRecord &Group = getHitGroup(M, R, H);
    invoke(M, ShaderKind::AnyHit, Group, Group.AnyHit, &R, R.Payload,
           R.Candidate.Attributes);
  }
  if (R.IsIgnored)
    return false;
  R.Committed = R.Candidate;
  R.Search.commit(R.Committed.T);
  return true;
}

static void traceRay(const Step &S) {
  enum {
    SceneOperand,
    Flags,
    Mask,
    Offset,
    Stride,
    Miss,
    Origin,
    Payload = 14
  };
  Machine &M = S.M;
  TracedRay R = {
      startSearch(S, SceneOperand, S.bits(Flags), S.bits(Mask), Origin),
      S.memory(S.bits(Payload))};
  R.HitGroupOffset = S.bits(Offset) & 0xf;
  R.GeometryStride = S.bits(Stride) & 0xf;
  while (M.Fault.empty() && R.Search.proceed()) {
    const Hit &H = *R.Search.Candidate;
    if (H.IsTriangle) {
      judge(M, R, reportTriangle(H));
      continue;
    }
    const ShaderRecord &Group = getHitGroup(M, R, H);
    invoke(M, ShaderKind::Intersection, Group, Group.Intersection, &R);
  }

  const std::optional<Hit> &Closest = R.Search.Committed;
  if (!Closest) {
    const ShaderRecord &Record =
        getRecord(M, M.Test.Tables.Miss, S.bits(Miss) & 0xffff, "miss");
    invoke(M, ShaderKind::Miss, Record, Record.Shader, &R, R.Payload);
  } else if (!(S.bits(Flags) & SkipClosestHit)) {
    if (Closest->IsTriangle)
      R.Committed = reportTriangle(*Closest);
    const ShaderRecord &Group = getHitGroup(M, R, *Closest);
    invoke(M, ShaderKind::ClosestHit, Group, Group.Shader, &R, R.Payload,
           R.Committed.Attributes);
  }
}

static void reportHit(const Step &S, TracedRay &R) {
  S.set(R.Search.accepts(S.real(0)) &&
        judge(S.M, R,
              {S.real(0), static_cast<unsigned>(S.bits(1)),
               S.memory(S.bits(2)).vec()}));
  // The end of the search also ends the intersection shader.
  if (R.Search.HasEnded)
    S.L.Next = nullptr;
}

static bool executeOnRay(Op Code, const Step &S, TracedRay &R) {
  ShaderKind Stage = S.M.Entry.Kind;
  Traversal &Search = R.Search;
  const Ray &Traced = Search.Traced;
  bool IsAnyHit = Stage == ShaderKind::AnyHit;
  for (const HitReader &Reader : HitReaders)
    if (Code == Reader.InPipeline) {
      readHit(S, Reader.Value, Traced,
              Stage == ShaderKind::ClosestHit ? Search.Committed
                                              : Search.Candidate,
              0);
      return true;
    }
  // clang-format off
  switch (Code) {
  case Op::RayFlags:          S.set(Traced.Flags); return true;
  case Op::RayTMin:           S.setReal(Traced.TMin); return true;
  case Op::RayTCurrent:       S.setReal(IsAnyHit ? R.Candidate.T : Search.closestT()); return true;
  case Op::WorldRayOrigin:    S.setReal(Traced.Origin[S.bits(0) % 3]); return true;
  case Op::WorldRayDirection: S.setReal(Traced.Direction[S.bits(0) % 3]); return true;
  case Op::HitKind:           S.set((IsAnyHit ? R.Candidate : R.Committed).Kind); return true;
  // clang-format on
  case Op::ReportHit:
    if (Stage == ShaderKind::Intersection)
      reportHit(S, R);
    return Stage == ShaderKind::Intersection;
  case Op::IgnoreHit:
  case Op::AcceptHitAndEndSearch:
    (Code == Op::IgnoreHit ? R.IsIgnored : Search.HasEnded) = true;
    S.L.Next = nullptr;
    return IsAnyHit;
  default:
    return false;
  }
}

bool runshader::executeRayPipelineOp(Op Code, const Step &S) {
  Machine &M = S.M;
  if (!M.Entry.isRayShader())
    return false;
  switch (Code) {
  case Op::DispatchRaysIndex:
    S.set(M.Group[S.bits(0) % 3]);
    return true;
  case Op::DispatchRaysDimensions:
    S.set(M.Test.Groups[S.bits(0) % 3]);
    return true;
  case Op::TraceRay:
    traceRay(S);
    return true;
  case Op::CallShader: {
    const ShaderRecord &Record =
        getRecord(M, M.Test.Tables.Callable, S.bits(0), "callable");
    invoke(M, ShaderKind::Callable, Record, Record.Shader, nullptr,
           S.memory(S.bits(1)));
    return true;
  }
  default:
    return M.Tracing && executeOnRay(Code, S, *M.Tracing);
  }
}

Error runshader::dispatchRays(const Program &Code, Directives &Test) {
  EntryPoint Host;
  for (const ShaderRecord &Record : Test.Tables.RayGeneration)
    if (Error Err =
            forEachGroup(Code, Host, Test, Test.Groups, [&](Machine &M) {
              invoke(M, ShaderKind::RayGeneration, Record, Record.Shader,
                     nullptr);
            }))
      return Err;
  return Error::success();
}
