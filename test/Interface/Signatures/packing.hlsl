// RUN: %clang_dxc -T vs_6_0 %s | FileCheck %s
// RUN: %clang_dxc -T vs_6_0 -spirv %s | FileCheck %s --check-prefix=VULKAN
// RUN: %clang_dxc -T vs_6_0 -pack-optimized %s | FileCheck %s --check-prefix=DENSE
// RUN: %validate-shader %s
// profile: vs_6_0

// CHECK-LABEL: Input signature
// CHECK:      ; SV_Position 0 xy__ 0 Float32 Undefined
// CHECK-NEXT: ; world 0 xy__ 1
// CHECK-NEXT: ; world 1 xy__ 2
// CHECK-NEXT: ; world 2 xy__ 3
// CHECK-NEXT: ; SV_VertexID 0 x___ 4 UInt32
// On Vulkan a matrix takes a location for each row.
// VULKAN-DAG: OpDecorate %in_var_world Location 1
// VULKAN-DAG: OpDecorate %out_var_FLAT Location 1
// VULKAN-DAG: OpDecorate %out_var_PAIR3 Location 3

struct Output {
  float2 A : TEXCOORD0;
  nointerpolation float B : FLAT;
  float C : TEXCOORD1;
  float4 Position : sv_position;
  float Clip : SV_ClipDistance;
  float2 Pair[2] : PAIR3;
  uint Layer : SV_RenderTargetArrayIndex;
  float2 Cull : SV_CullDistance;
};
// CHECK-LABEL: Output signature
// CHECK-DAG: ; TEXCOORD 0 xy__ 0
// CHECK-DAG: ; TEXCOORD 1 __z_ 0
// CHECK-DAG: ; FLAT 0 x___ 1
// CHECK-DAG: ; SV_RenderTargetArrayIndex 0 _y__ 1
// CHECK-DAG: ; SV_Position 0 xyzw 2
// CHECK-DAG: ; SV_ClipDistance 0 x___ 3
// CHECK-DAG: ; SV_CullDistance 0 _yz_ 3
// CHECK-DAG: ; PAIR 3 xy__ 4
// CHECK-DAG: ; PAIR 4 xy__ 5

// DENSE-LABEL: Output signature
// DENSE-DAG: ; SV_Position 0 xyzw 0
// DENSE-DAG: ; PAIR 3 xy__ 2
// DENSE-DAG: ; TEXCOORD 0 __zw 2
// DENSE-DAG: ; SV_CullDistance 0 xy__ 4

Output main(float2 P : SV_Position, float2x3 World : world, int ID : SV_VertexID) {
  return (Output)(P.x + World[1][2] + ID);
}
