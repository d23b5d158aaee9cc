// RUN: %clang_dxc -T ps_6_0 -spirv -E blend %s | FileCheck %s
// RUN: %clang_dxc -T ps_6_0 -spirv -E sorted -fvk-stage-io-order=alpha %s | FileCheck %s --check-prefix=ALPHA
// RUN: not %clang_dxc -T ps_6_0 -spirv -E partial %s 2>&1 | FileCheck %s --check-prefix=PARTIAL
// RUN: not %clang_dxc -T ps_6_0 -spirv -E taken %s 2>&1 | FileCheck %s --check-prefix=TAKEN

// CHECK-DAG: OpDecorate %in_var_A Location 5
// CHECK-DAG: OpDecorate %out_var_SV_Target1 Location 0
// CHECK-DAG: OpDecorate %out_var_SV_Target1 Index 1
void blend([[vk::location(5)]] float4 A : A,
           [[vk::location(0)]] out float4 Color : SV_Target0,
           [[vk::location(0), vk::index(1)]] out float4 Factor : SV_Target1) {
  Color = Factor = A;
}

// ALPHA-DAG: OpDecorate %in_var_A Location 0
// ALPHA-DAG: OpDecorate %in_var_B Location 2
// ALPHA-DAG: OpDecorate %out_var_SV_Target3 Location 3
float sorted(float B : B, float A[2] : A) : SV_Target3 { return A[1] + B; }

// RUN: not %clang_dxc -T gs_6_0 -spirv -E geometry %s 2>&1 | FileCheck %s --check-prefix=PRIMITIVE
// PRIMITIVE: error: a geometry shader needs an input of 'point'
[maxvertexcount(1)] void geometry() {}

// PARTIAL: error: 'B' needs a 'vk::location', since other inputs have one
void partial([[vk::location(0)]] float A : A, float B : B) {}

// RUN: not %clang_dxc -T ps_6_0 -spirv -E third %s 2>&1 | FileCheck %s --check-prefix=INDEX
// INDEX: error: 'vk::index' must be 0 or 1
[[vk::location(0), vk::index(2)]] float4 third() : SV_Target { return 0; }

// TAKEN: error: location 1 is used twice
void taken([[vk::location(0)]] float2x2 A : A, [[vk::location(1)]] float B : B) {}
