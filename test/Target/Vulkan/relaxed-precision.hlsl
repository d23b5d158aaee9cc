// RUN: %validate-shader --target=spirv %s
// RUN: %clang_dxc -spirv -T ps_6_0 %s -Fc %t
// RUN: cat %t %t | FileCheck %s
// RUN: %clang_dxc -spirv -T ps_6_2 -enable-16bit-types %s | not grep RelaxedPrecision
// profile: ps_6_0

// CHECK-DAG: OpDecorate %in_var_UV RelaxedPrecision
// CHECK-DAG: OpDecorate %out_var_SV_Target RelaxedPrecision
// CHECK-DAG: OpDecorate %Texture RelaxedPrecision
// CHECK-DAG: OpMemberDecorate %type_Constants 0 RelaxedPrecision
// CHECK: [[SAMPLE:%[0-9]+]] = OpImageSampleImplicitLod
// CHECK: [[PRODUCT:%[0-9]+]] = OpFMul %v4float [[SAMPLE]]
// CHECK: [[CLAMP:%[0-9]+]] = OpExtInst %v4float {{.*}} FClamp [[PRODUCT]]
// CHECK: [[FULL:%[0-9]+]] = OpFAdd %v4float [[CLAMP]]
// CHECK: [[SUM:%[0-9]+]] = OpIAdd %int
// CHECK: OpFunctionEnd
// CHECK: OpDecorate [[SAMPLE]] RelaxedPrecision
// CHECK: OpDecorate [[PRODUCT]] RelaxedPrecision
// CHECK: OpDecorate [[CLAMP]] RelaxedPrecision
// CHECK-NOT: OpDecorate [[FULL]] RelaxedPrecision
// CHECK: OpDecorate [[SUM]] RelaxedPrecision

cbuffer Constants { min16float4 Tint; float4 Fog; min16int Step; };
Texture2D<min16float4> Texture;
SamplerState Sampler;

min16float4 main(min16float2 UV : UV, out min16int Next : SV_Target1) : SV_Target {
  float4 Color = saturate(Texture.Sample(Sampler, UV) * Tint);
  Color += Fog;
  Next = Step + (min16int)1;
  return (min16float4)Color;
}
