// RUN: %clang_dxc -T lib_6_3 -spirv -fspv-extension=SPV_NV_ray_tracing %s | FileCheck %s --implicit-check-not=RayTracingKHR
// SPV_NV_ray_tracing needs only SPIR-V 1.0, and finds a record by its location.

// CHECK: OpCapability RayTracingNV
// CHECK: OpExtension "SPV_NV_ray_tracing"
// CHECK-DAG: OpDecorate %color Location 0
// CHECK-DAG: OpDecorate %shadow Location 1
// CHECK-DAG: OpDecorate %data Location 0

struct Color { float3 value; };
struct Shadow { bool hit; };
RaytracingAccelerationStructure Scene;

// CHECK: OpTraceNV {{.*}} %uint_0{{$}}
// CHECK: OpTraceNV {{.*}} %uint_1{{$}}
// CHECK: OpExecuteCallableNV %uint_5 %uint_0{{$}}
[shader("raygeneration")] void generate() {
  RayDesc ray = {0, 0, 0, 0, 0, 0, 1, 100};
  Color color = {0, 0, 0}, data = color;
  Shadow shadow = {true};
  TraceRay(Scene, 0, 0xff, 0, 1, 0, ray, color);
  TraceRay(Scene, 0, 0xff, 0, 1, 1, ray, shadow);
  CallShader(5, data);
}

// CHECK-DAG: OpIgnoreIntersectionNV{{[[:space:]]+}}OpReturn
// CHECK-DAG: OpTerminateRayNV{{[[:space:]]+}}OpReturn
[shader("anyhit")] void judge(inout Shadow shadow, BuiltInTriangleIntersectionAttributes hit) {
  if (hit.barycentrics.x > 0.5)
    IgnoreHit();
  AcceptHitAndEndSearch();
}
