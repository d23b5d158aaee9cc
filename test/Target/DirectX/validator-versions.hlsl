// Each validator compares the parts with those that it would write itself.
// DEFINE: %{version} =
// DEFINE: %{check} = %clang_dxc -T vs_6_0 -validator-version %{version} %s -Fo %t -Fc - > %t.txt && %dxv %t && FileCheck %s < %t.txt
// REDEFINE: %{version} = 1.0
// RUN: %{check} --check-prefix=OLD
// REDEFINE: %{version} = 1.4
// RUN: %{check} --check-prefix=OLD
// REDEFINE: %{version} = 1.6
// RUN: %{check}
// REDEFINE: %{version} = 1.7
// RUN: %{check}
// REDEFINE: %{version} = 1.9
// RUN: %{check}

// OLD: Parts: SFI0 ISG1 OSG1 PSV0 DXIL
// OLD: !"Camera"
// CHECK: Parts: SFI0 ISG1 OSG1 PSV0 STAT HASH DXIL
// The last input register holds two scalars, and the last output one too.
// CHECK: [12 x i32] [i32 10, i32 6,
cbuffer Camera { float4x4 View; };

float4 main(float3 Position : POS, float2 A : UVS0, float2 B : UVS1, out float2 Sum : SUM) : SV_Position {
  Sum = A + B;
  return mul(View, float4(Position, 1));
}
