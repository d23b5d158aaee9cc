// A derivative in a branch sees the select that the whole quad computed.
// RUN: %clang_dxc -T ps_6_0 %s | FileCheck %s
// RUN: %clang_dxc -T ps_6_0 -spirv %s | FileCheck %s --check-prefix=SPIRV

// CHECK: [[U:%[0-9]+]] = select i1
// CHECK: br i1
// CHECK: @dx.op.sample.f32({{.*}}, float [[U]],
// CHECK: @dx.op.unary.f32(i32 83, float [[U]])
// SPIRV: [[UV:%[0-9]+]] = OpSelect %v2float
// SPIRV: OpBranchConditional
// SPIRV: OpImageSampleImplicitLod %v4float {{%[0-9]+}} [[UV]]
Texture2D T;
SamplerState S;

float4 main(float K : K, float2 A : A, float2 B : B) : SV_Target {
  bool C = K > 0;
  float2 UV = C ? A : B;
  float4 R = 0;
  [branch] if (C) {
    R = T.Sample(S, UV);
    R += ddx(UV.x);
  }
  return R;
}
