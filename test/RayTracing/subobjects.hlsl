// RUN: split-file %s %t
// RUN: %clang_dxc -T lib_6_5 %t/all.hlsl -Werror -Fo %t/all.dxil
// RUN: %python %S/Inputs/print_subobjects.py %t/all.dxil | FileCheck %s
// RUN: %dxv %t/all.dxil
// RUN: %validate-shader --target=spirv %t/all.hlsl
// RUN: %validate-shader --target=dxil %t/syntax.hlsl %t/meaning.hlsl %t/limits.hlsl
// RUN: %clang_dxc -T lib_6_3 -Wno-error=hlsl-ray-limits %t/limits.hlsl -Fo %t/limits.dxil 2>&1 | FileCheck %s --check-prefix=LOWERED
// LOWERED-COUNT-3: warning: {{.*}}hlsl-ray-limits

// A root signature is shown as its size and flags.
// CHECK:      1 Global 48 0x0
// CHECK-NEXT: 2 Local 48 0x80
// CHECK-NEXT: 8 Link Local [shade, sky]
// CHECK-NEXT: 8 Default Global []
// CHECK-NEXT: 11 Solid 0 '' 'shade' ''
// CHECK-NEXT: 11 Cut 0 'cut' 'shade' ''
// CHECK-NEXT: 11 Ball 1 '' 'shade' 'sphere'
// CHECK-NEXT: 9 Sizes 16 8
// CHECK-NEXT: 10 Depth 2 0
// CHECK-NEXT: 12 Depth1 1 256
// CHECK-NEXT: 0 State 5 0

//--- all.hlsl
// profile: lib_6_5
struct Payload { float4 color; };
string Closest = "shade";
GlobalRootSignature Global = {"SRV(" "t0)"};
LocalRootSignature Local = {"RootConstants(num32BitConstants = 4, b1)"};
namespace groups {
SubobjectToExportsAssociation Link = {"Local", "shade;;sky"}, Default = {"Global", ""};
}
static const TriangleHitGroup Solid = {"", Closest};
TriangleHitGroup Cut = {"cut", "shade",};
ProceduralPrimitiveHitGroup Ball = {"", "shade", "sphere"};
RaytracingShaderConfig Sizes = {uint2(sizeof(Payload), 8)};
RaytracingPipelineConfig Depth = {1 + 1};
RaytracingPipelineConfig1 Depth1 = {1, RAYTRACING_PIPELINE_FLAG_SKIP_TRIANGLES};
StateObjectConfig State = {
    STATE_OBJECT_FLAGS_ALLOW_LOCAL_DEPENDENCIES_ON_EXTERNAL_DEFINITONS |
    STATE_OBJECT_FLAG_ALLOW_STATE_OBJECT_ADDITIONS};
[shader("miss")] void sky(inout Payload p) { p.color = 1; }

//--- syntax.hlsl
// profile: lib_6_3
uint FromHost;
TriangleHitGroup A; // error
TriangleHitGroup B = {"one"}; // error
TriangleHitGroup C = {"one", 2}; // error
ProceduralPrimitiveHitGroup D = {"", "", ""}; // error
RaytracingPipelineConfig E = {FromHost}; // error
GlobalRootSignature F = {"CBV(t0)"}; // error

//--- meaning.hlsl
// profile: lib_6_3
GlobalRootSignature A = {"RootFlags(LOCAL_ROOT_SIGNATURE)"}; // error
RaytracingPipelineConfig A = {1}; // error

//--- limits.hlsl
// profile: lib_6_3
RaytracingPipelineConfig Depth = {32}; // error
RaytracingShaderConfig Sizes = {16, 32};
struct Large { float3x3 m; };
[shader("miss")] void sky(inout Large p) {} // error
[shader("intersection")] void box() { ReportHit(1, 0, (Large)0); } // error
