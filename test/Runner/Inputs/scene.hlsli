#include "log.hlsli"

// scene t2:
//
// Ray A meets an opaque front at 5, a clear front at 3 and a clear back at 2.
// Moved by 2 along x, it meets an opaque back at 5.
// instance id=10 mask=1:
// triangles opaque: 0 0 5, 0 1 5, 1 0 5,  2 0 5, 3 0 5, 2 1 5
// triangles: 0 0 3, 0 1 3, 1 0 3,  0 0 2, 1 0 2, 0 1 2
//
// Ray B enters an opaque box at 3 and a clear one at 2, and meets a clear front
// at 4. In this instance it starts at (0.125, 0.25, -4) and goes by (0, 0, 4).
// instance id=20 mask=2 offset=4: 0 2 0 10, -4 0 0 1, 0 0 0.5 3
// boxes opaque: 50 50 50, 51 51 51,  -1 -1 8, 1 1 10
// boxes: -1 -1 4, 1 1 6
// triangles: 5 0 0, 5 1 0, 6 0 0,  7 0 0, 7 1 0, 8 0 0,  9 0 0, 9 1 0, 10 0 0,  0 0 12, 0 1 12, 1 0 12
//
// Ray A moved by 20 and by 30 meets triangles whose instances overrule them.
// instance id=30 counterclockwise non-opaque: 1 0 0 20, 0 1 0 0, 0 0 1 0
// triangles opaque: 0 0 6, 0 1 6, 1 0 6
// instance id=40 no-cull opaque: 1 0 0 30, 0 1 0 0, 0 0 1 0
// triangles: 0 0 7, 0 1 7, 1 0 7
RaytracingAccelerationStructure Scene : register(t2);

RayDesc rayA(float shift = 0) {
  RayDesc ray = {float3(0.25 + shift, 0.5, 0), 0.5, float3(0, 0, 1), 100};
  return ray;
}

RayDesc rayB() {
  RayDesc ray;
  ray.Origin = float3(10.5, 0.5, 1);
  ray.Direction = float3(0, 0, 2);
  ray.TMin = 0.25;
  ray.TMax = 50;
  return ray;
}
