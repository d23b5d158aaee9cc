// RUN: %run-shader %s
// RUN: %if dxc %{ %run-shader --compiler=dxc %s %}
// An intersection shader reports hits with attributes of its own.
// profile: lib_6_3
// scene t2:
// boxes: -1 -1 4, 1 1 6
// raygen generate:
// hitgroup intersection=sphere anyhit=judge closest:
#include "../Inputs/log.hlsli"
RaytracingAccelerationStructure Scene : register(t2);

struct Payload { uint ignoredKind; uint endingKind; };
struct Surface { float3 normal; int side; };

// A unit sphere around (0, 0, 5). The far side goes first.
[shader("intersection")]
void sphere() {
  float3 start = ObjectRayOrigin() - float3(0, 0, 5);
  float middle = -dot(start, ObjectRayDirection());
  float reach = sqrt(middle * middle - dot(start, start) + 1);
  Surface surface;
  for (int side = 1; side >= -1; side -= 2) {
    float t = middle + side * reach;
    surface.normal = start + t * ObjectRayDirection();
    surface.side = side;
    put(ReportHit(t, 10 + side, surface));
    put(RayTCurrent());
  }
  surface.side = 99;
  put(ReportHit(50, 0, surface));
}

[shader("anyhit")]
void judge(inout Payload payload, Surface surface) {
  put(surface.side);
  if (HitKind() == payload.ignoredKind)
    IgnoreHit();
  if (HitKind() == payload.endingKind)
    AcceptHitAndEndSearch();
}

[shader("closesthit")]
void closest(inout Payload payload, Surface surface) {
  put(HitKind());
  put(surface.normal);
  put(surface.side);
}

void trace(uint ignoredKind, uint endingKind) {
  RayDesc ray = {0.6, 0, 0, 0, 0, 0, 1, 20};
  Payload payload = {ignoredKind, endingKind};
  TraceRay(Scene, 0, 0xff, 0, 0, 0, ray, payload);
}

[shader("raygeneration")]
void generate() {
  trace(0, 0);
  // out: 1 1 5.8  -1 1 4.2  0  9 0.6 0.0 -0.8 -1
  trace(9, 0);
  // out: 1 1 5.8  -1 0 5.8  0  11 0.6 0.0 0.8 1
  trace(0, 11);
  // out: 1  11 0.6 0.0 0.8 1
}
