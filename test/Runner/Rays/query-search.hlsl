// RUN: %run-shader %s
// RUN: %if dxc %{ %run-shader --compiler=dxc %s %}
// A query changes with each call, so no two reads of it may be merged.
// profile: cs_6_5
// directives: ../Inputs/scene.hlsli
#include "../Inputs/scene.hlsli"

[numthreads(1, 1, 1)]
void main() {
  RayQuery<RAY_FLAG_NONE> q;

  // The candidate and the committed hit differ; only the front is taken.
  q.TraceRayInline(Scene, 0, 0xff, rayA());
  while (q.Proceed()) {
    put(q.CandidateTriangleRayT());
    put(q.CandidateTriangleBarycentrics());
    put(q.CandidateGeometryIndex());
    put(q.CommittedGeometryIndex());
    put(q.CommittedRayT());
    if (q.CandidateTriangleFrontFace())
      q.CommitNonOpaqueTriangleHit();
    put(q.CommittedRayT());
  }
  // out: 3.0  0.5 0.25  1 0  5.0 3.0
  // out: 2.0  0.25 0.5  1 1  3.0 3.0
  put(q.CommittedPrimitiveIndex());
  // out: 0

  // The same query starts again. A committed box hides the triangle behind it.
  q.TraceRayInline(Scene, 0, 0xff, rayB());
  float t = 3.25;
  while (q.Proceed()) {
    put(q.CandidateType() == CANDIDATE_PROCEDURAL_PRIMITIVE);
    put(q.CandidateProceduralPrimitiveNonOpaque());
    put(q.CandidatePrimitiveIndex());
    q.CommitProceduralPrimitiveHit(t--);
  }
  // out: 1 0 1  1 1 0
  put(q.CommittedStatus() == COMMITTED_PROCEDURAL_PRIMITIVE_HIT);
  put(q.CommittedRayT());
  // out: 1 2.25

  // What was committed before Abort stays.
  q.TraceRayInline(Scene, 0, 0xff, rayA());
  uint candidates = 0;
  while (q.Proceed()) {
    ++candidates;
    q.Abort();
  }
  put(candidates);
  put(q.CommittedRayT());
  // out: 1 5.0

  // A result that nothing reads does not make Proceed dead.
  q.TraceRayInline(Scene, RAY_FLAG_FORCE_OPAQUE, 0xff, rayA());
  q.Proceed();
  put(q.CommittedRayT());
  put(q.CommittedTriangleFrontFace());
  // out: 2.0 0
}
