// RUN: %validate-shader %s
// RUN: %clang_dxc -T ps_6_2 -emit-llvm %s | FileCheck %s
// profile: ps_6_2
Texture2D A : register(t0);
Texture2D B : register(t1);
RWStructuredBuffer<int> Buffers[2] : register(u2);
SamplerState Sampler : register(s4);

// Derivatives need every lane, so both textures are sampled without a branch.
// A reference into an array of buffers is not uniform.
// CHECK-NOT: br i1
// CHECK-COUNT-2: call {{.*}} @shader.sample
// CHECK: @shader.handle{{.*}}, i1 true)
float4 main(float2 UV : TEXCOORD) : SV_Target {
  Texture2D Chosen = A;
  if (UV.x > 0.5)
    Chosen = B;
  float4 Colour = Chosen.Sample(Sampler, UV);
  hlsl_device int &Count = UV.y > 0.5 ? Buffers[0][0] : Buffers[1][0];
  InterlockedAdd(Count, 1);
  return Colour;
}
