// RUN: %run-shader %s
// RUN: %if dxc %{ %run-shader --compiler=dxc %s %}
// Each flag, in the type and in the call; masks; the extent of a ray.
// profile: cs_6_5
// directives: ../Inputs/scene.hlsli
#include "../Inputs/scene.hlsli"

// Takes every triangle. Gives the number of candidates and the closest hit.
template <uint Fixed> void search(uint flags, RayDesc ray, uint mask = 0xff) {
  RayQuery<Fixed> q;
  q.TraceRayInline(Scene, flags, mask, ray);
  uint candidates = 0;
  for (; q.Proceed(); ++candidates)
    if (q.CandidateType() == CANDIDATE_NON_OPAQUE_TRIANGLE)
      q.CommitNonOpaqueTriangleHit();
  put(candidates);
  put(q.CommittedStatus() == COMMITTED_NOTHING ? -1.0f : q.CommittedRayT());
}

template <uint Flag> void both(RayDesc ray) {
  search<Flag>(RAY_FLAG_NONE, ray);
  search<RAY_FLAG_NONE>(Flag * In[1], ray);
}

[numthreads(1, 1, 1)]
void main() {
  both<RAY_FLAG_NONE>(rayA());
  // out: 2 2.0  2 2.0
  both<RAY_FLAG_FORCE_OPAQUE>(rayA());
  // out: 0 2.0  0 2.0
  both<RAY_FLAG_FORCE_NON_OPAQUE>(rayA());
  // out: 3 2.0  3 2.0
  both<RAY_FLAG_ACCEPT_FIRST_HIT_AND_END_SEARCH>(rayA());
  // out: 0 5.0  0 5.0
  both<RAY_FLAG_CULL_BACK_FACING_TRIANGLES>(rayA());
  // out: 1 3.0  1 3.0
  both<RAY_FLAG_CULL_FRONT_FACING_TRIANGLES>(rayA());
  // out: 1 2.0  1 2.0
  both<RAY_FLAG_CULL_OPAQUE>(rayB());
  // out: 2 4.0  2 4.0
  both<RAY_FLAG_CULL_NON_OPAQUE>(rayB());
  // out: 1 -1.0  1 -1.0
  both<RAY_FLAG_SKIP_TRIANGLES>(rayB());
  // out: 2 -1.0  2 -1.0
  both<RAY_FLAG_SKIP_PROCEDURAL_PRIMITIVES>(rayB());
  // out: 1 4.0  1 4.0
  search<RAY_FLAG_CULL_OPAQUE>(RAY_FLAG_ACCEPT_FIRST_HIT_AND_END_SEARCH, rayA());
  // out: 1 3.0

  search<RAY_FLAG_NONE>(0, rayA(), 2);
  search<RAY_FLAG_NONE>(0, rayB(), 2);
  // out: 0 -1.0  3 4.0

  RayDesc ray = rayA();
  ray.TMin = 2.5;
  ray.TMax = 4;
  search<RAY_FLAG_FORCE_NON_OPAQUE>(0, ray);
  // out: 1 3.0

  search<RAY_FLAG_CULL_FRONT_FACING_TRIANGLES>(0, rayA(20));
  search<RAY_FLAG_CULL_FRONT_FACING_TRIANGLES>(0, rayA(30));
  // out: 1 6.0  0 7.0
}
