// RUN: %run-shader %s
// RUN: %if dxc %{ %run-shader --compiler=dxc --target=dxil %s %}
// DXC's SPIR-V loses the writes before a function that ends the shader.
//
// What an any-hit shader writes to the payload stays, however the shader ends.
// profile: lib_6_3
// directives: ../Inputs/scene.hlsli
// raygen generate:
// miss missed:
// hitgroup anyhit=judge closest:
#include "../Inputs/scene.hlsli"

enum Verdict { Accept, Ignore, End, IgnoreBacks };

struct Payload {
  uint verdict;
  uint calls;
  uint returns;
  float t;
};

void decide(uint verdict) {
  if (verdict == Ignore ||
      (verdict == IgnoreBacks && HitKind() == HIT_KIND_TRIANGLE_BACK_FACE))
    IgnoreHit();
  if (verdict == End)
    AcceptHitAndEndSearch();
}

[shader("anyhit")]
void judge(inout Payload payload, BuiltInTriangleIntersectionAttributes hit) {
  ++payload.calls;
  decide(payload.verdict);
  ++payload.returns;
}

[shader("closesthit")]
void closest(inout Payload payload, BuiltInTriangleIntersectionAttributes hit) {
  payload.t = RayTCurrent();
}

[shader("miss")]
void missed(inout Payload payload) { payload.t = -1; }

void trace(uint verdict, uint flags) {
  Payload payload = {verdict, 0, 0, 0};
  TraceRay(Scene, flags, 0xff, 0, 0, 0, rayA(), payload);
  put(payload.calls);
  put(payload.returns);
  put(payload.t);
}

[shader("raygeneration")]
void generate() {
  trace(Accept, 0);
  // out: 2 2 2.0
  trace(Ignore, 0);
  // out: 2 0 5.0
  trace(End, 0);
  // out: 1 0 3.0
  trace(IgnoreBacks, 0);
  // out: 2 1 3.0
  trace(Ignore, RAY_FLAG_FORCE_NON_OPAQUE);
  // out: 3 0 -1.0
  trace(Ignore, RAY_FLAG_FORCE_OPAQUE);
  // out: 0 0 2.0
  trace(Accept, RAY_FLAG_SKIP_CLOSEST_HIT_SHADER);
  // out: 2 2 0.0
  trace(Accept, RAY_FLAG_ACCEPT_FIRST_HIT_AND_END_SEARCH);
  // out: 0 0 5.0
}
