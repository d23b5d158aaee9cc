// RUN: %run-shader %s
// RUN: %if dxc %{ %run-shader --compiler=dxc %s %}
// Every value that a query gives of its ray, its candidate and its hit.
// profile: cs_6_5
// directives: ../Inputs/scene.hlsli
#include "../Inputs/scene.hlsli"

[numthreads(1, 1, 1)]
void main() {
  RayQuery<RAY_FLAG_SKIP_PROCEDURAL_PRIMITIVES> q;
  q.TraceRayInline(Scene, RAY_FLAG_CULL_BACK_FACING_TRIANGLES, 0xff, rayB());
  put(q.RayFlags());          // The flags of the type and of the call add up.
  put(q.WorldRayOrigin());
  put(q.WorldRayDirection());
  put(q.RayTMin());
  // out: 0x210  10.5 0.5 1.0  0.0 0.0 2.0  0.25

  put(q.Proceed());
  put(q.CandidateType() == CANDIDATE_NON_OPAQUE_TRIANGLE);
  put(q.CommittedStatus() == COMMITTED_NOTHING);
  put(q.CommittedRayT());
  // out: 1 1 1 50.0
  put(q.CandidateInstanceIndex());
  put(q.CandidateInstanceID());
  put(q.CandidateInstanceContributionToHitGroupIndex());
  put(q.CandidateGeometryIndex());
  put(q.CandidatePrimitiveIndex());
  // out: 1 20 4 2 3
  put(q.CandidateTriangleRayT());
  put(q.CandidateTriangleBarycentrics());
  put(q.CandidateTriangleFrontFace());
  // out: 4.0  0.25 0.125  1
  put(q.CandidateObjectRayOrigin());
  put(q.CandidateObjectRayDirection());
  // out: 0.125 0.25 -4.0  0.0 0.0 4.0
  put(q.CandidateObjectToWorld3x4());
  put(q.CandidateObjectToWorld4x3());
  // out: 0.0 2.0 0.0 10.0  -4.0 0.0 0.0 1.0  0.0 0.0 0.5 3.0
  // out: 0.0 -4.0 0.0  2.0 0.0 0.0  0.0 0.0 0.5  10.0 1.0 3.0
  put(q.CandidateWorldToObject3x4());
  put(q.CandidateWorldToObject4x3());
  // out: 0.0 -0.25 0.0 0.25  0.5 0.0 0.0 -5.0  0.0 0.0 2.0 -6.0
  // out: 0.0 0.5 0.0  -0.25 0.0 0.0  0.0 0.0 2.0  0.25 -5.0 -6.0

  q.CommitNonOpaqueTriangleHit();
  put(q.Proceed());
  put(q.CommittedStatus() == COMMITTED_TRIANGLE_HIT);
  // out: 0 1
  put(q.CommittedInstanceIndex());
  put(q.CommittedInstanceID());
  put(q.CommittedInstanceContributionToHitGroupIndex());
  put(q.CommittedGeometryIndex());
  put(q.CommittedPrimitiveIndex());
  // out: 1 20 4 2 3
  put(q.CommittedRayT());
  put(q.CommittedTriangleBarycentrics());
  put(q.CommittedTriangleFrontFace());
  // out: 4.0  0.25 0.125  1
  put(q.CommittedObjectRayOrigin());
  put(q.CommittedObjectRayDirection());
  // out: 0.125 0.25 -4.0  0.0 0.0 4.0
  put(q.CommittedObjectToWorld3x4());
  put(q.CommittedObjectToWorld4x3());
  // out: 0.0 2.0 0.0 10.0  -4.0 0.0 0.0 1.0  0.0 0.0 0.5 3.0
  // out: 0.0 -4.0 0.0  2.0 0.0 0.0  0.0 0.0 0.5  10.0 1.0 3.0
  put(q.CommittedWorldToObject3x4());
  put(q.CommittedWorldToObject4x3());
  // out: 0.0 -0.25 0.0 0.25  0.5 0.0 0.0 -5.0  0.0 0.0 2.0 -6.0
  // out: 0.0 0.5 0.0  -0.25 0.0 0.0  0.0 0.0 2.0  0.25 -5.0 -6.0
}
