// A ray shader that is also exported is written once. It may go on in another
// lane after it has traced a ray, so it asks for its lane again.
// RUN: %clang_dxc -T lib_6_6 %s -Fo %t -Fc %t.ll && FileCheck %s < %t.ll && %dxv %t

// CHECK: define void @"{{.*}}shade
// CHECK: call i32 @dx.op.waveGetLaneIndex
// CHECK: call void @dx.op.traceRay
// CHECK: call i32 @dx.op.waveGetLaneIndex
// CHECK-NOT: define

RaytracingAccelerationStructure Scene;
struct Payload { uint lanes; };

[shader("miss")] export void shade(inout Payload payload) {
  payload.lanes = WaveGetLaneIndex();
  RayDesc ray = {0, 0, 0, 0, 0, 0, 1, 1};
  TraceRay(Scene, 0, 0xff, 0, 1, 0, ray, payload);
  payload.lanes += WaveGetLaneIndex();
}
