// RUN: %run-shader %s
// RUN: %if dxc %{ %run-shader --compiler=dxc %s -- -DDXC %}
// Every system value, in each stage that has it.
// profile: lib_6_5
// directives: ../Inputs/scene.hlsli
// groups: 2 3 4
// raygen generate:
// miss unused:
// miss missed:
// callable called:
// hitgroup:
// hitgroup:
// hitgroup:
// hitgroup:
// hitgroup intersection=intersect anyhit=anyHit closest:
#include "../Inputs/scene.hlsli"

struct Payload { uint unused; };
struct Attributes { float2 uv; };

void putLaunch() {
  put(DispatchRaysIndex());
  put(DispatchRaysDimensions());
}

void putRay(float current) {
  putLaunch();
  put(WorldRayOrigin());
  put(WorldRayDirection());
  put(RayTMin());
  put(current);
  put(RayFlags());
}

void putPrimitive(float current) {
  putRay(current);
  put(InstanceIndex());
  put(InstanceID());
  put(GeometryIndex());
  put(PrimitiveIndex());
  put(ObjectRayOrigin());
  put(ObjectRayDirection());
}

[shader("raygeneration")]
void generate() {
  if (any(DispatchRaysIndex() != uint3(1, 2, 3)))
    return;
  Payload payload = {0};
  TraceRay(Scene, RAY_FLAG_CULL_OPAQUE, 0xff, 0, 0, 1, rayB(), payload);
  TraceRay(Scene, RAY_FLAG_FORCE_OPAQUE, 1, 0, 0, 1, rayB(), payload);
  CallShader(0, payload);
}

// It reports nothing, so the triangle behind the box is the hit.
[shader("intersection")]
void intersect() {
#if defined(DXC) && defined(__spirv__)
  putPrimitive(50); // DXC fails if shaders of other stages read it too.
#else
  putPrimitive(RayTCurrent());
#endif
}
// out: 1 2 3  2 3 4  10.5 0.5 1.0  0.0 0.0 2.0  0.25 50.0 0x40
// out: 1 20 1 0  0.125 0.25 -4.0  0.0 0.0 4.0

[shader("anyhit")]
void anyHit(inout Payload payload, BuiltInTriangleIntersectionAttributes hit) {
  putPrimitive(RayTCurrent());
  put(HitKind() == HIT_KIND_TRIANGLE_FRONT_FACE);
  put(hit.barycentrics);
}
// out: 1 2 3  2 3 4  10.5 0.5 1.0  0.0 0.0 2.0  0.25 4.0 0x40
// out: 1 20 2 3  0.125 0.25 -4.0  0.0 0.0 4.0  1  0.25 0.125

[shader("closesthit")]
void closest(inout Payload payload, in Attributes hit) {
  putPrimitive(RayTCurrent());
  put(HitKind());
  put(hit.uv);
  // out: 1 2 3  2 3 4  10.5 0.5 1.0  0.0 0.0 2.0  0.25 4.0 0x40
  // out: 1 20 2 3  0.125 0.25 -4.0  0.0 0.0 4.0  0xfe  0.25 0.125
  put(ObjectToWorld3x4());
  put(ObjectToWorld4x3());
  // out: 0.0 2.0 0.0 10.0  -4.0 0.0 0.0 1.0  0.0 0.0 0.5 3.0
  // out: 0.0 -4.0 0.0  2.0 0.0 0.0  0.0 0.0 0.5  10.0 1.0 3.0
  put(WorldToObject3x4());
  put(WorldToObject4x3());
  // out: 0.0 -0.25 0.0 0.25  0.5 0.0 0.0 -5.0  0.0 0.0 2.0 -6.0
  // out: 0.0 0.5 0.0  -0.25 0.0 0.0  0.0 0.0 2.0  0.25 -5.0 -6.0
  put(mul(ObjectToWorld3x4(), float4(ObjectRayOrigin(), 1)));
  put(mul(float4(WorldRayOrigin(), 1), WorldToObject4x3()));
  // out: 10.5 0.5 1.0  0.125 0.25 -4.0
}

[shader("miss")]
void missed(inout Payload payload) { putRay(RayTCurrent()); }
// out: 1 2 3  2 3 4  10.5 0.5 1.0  0.0 0.0 2.0  0.25 50.0 1

[shader("callable")]
void called(inout Payload payload) { putLaunch(); }
// out: 1 2 3  2 3 4
