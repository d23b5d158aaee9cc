// RUN: %run-shader %s
// RUN: %if dxc %{ %run-shader --compiler=dxc %s %}
// Several queries at once, in lanes that diverge, on an array of scenes.
// profile: cs_6_5
// dxil-spirv cannot translate: it aborts on an array of acceleration structures
// scene t2:
// triangles: 0 0 3, 0 9 3, 9 0 3,  0 0 2, 0 9 2, 9 0 2
// scene t3:
// triangles: 0 0 8, 0 9 8, 9 0 8,  0 0 7, 0 9 7, 9 0 7,  0 0 6, 0 2 6, 2 0 6
// tolerance: 0
// out: 837363.0 3828.0 8373.0 3828.0
RaytracingAccelerationStructure Scenes[2] : register(t2);
RWStructuredBuffer<float> Out : register(u1);

typedef RayQuery<RAY_FLAG_NONE> Query;

void start(inout Query q, RaytracingAccelerationStructure scene, float x) {
  RayDesc ray = {x, 0.5, 0, 0, 0, 0, 1, 10};
  q.TraceRayInline(scene, 0, 1, ray);
}

float advance(inout Query q, float digits) {
  if (!q.Proceed())
    return digits;
  return digits * 10 + q.CandidateTriangleRayT();
}

[numthreads(4, 1, 1)]
void main(uint lane : SV_GroupIndex) {
  Query outer, inner;
  start(outer, Scenes[NonUniformResourceIndex(~lane & 1)], lane + 0.5);
  float digits = 0;
  while (outer.Proceed()) {
    digits = digits * 10 + outer.CandidateTriangleRayT();
    start(inner, Scenes[NonUniformResourceIndex(lane & 1)], lane + 0.5);
    digits = advance(inner, digits);
  }
  Out[lane] = digits;
}
