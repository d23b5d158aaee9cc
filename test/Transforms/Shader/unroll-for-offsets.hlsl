// The outer loop gives no offset itself, but the inner one needs it as a bound.
// RUN: %validate-shader %s
// RUN: %clang_dxc -T ps_6_0 -spirv %s | FileCheck %s --implicit-check-not=OpLoopMerge
// profile: ps_6_0
// CHECK-COUNT-15: OpImageSampleImplicitLod {{.*}} ConstOffset
Texture2D Picture : register(t0);
SamplerState Sampler : register(s1);

float4 main(float2 At : AT) : SV_Target {
  float4 Sum = 0;
  [unroll] for (int Width = 1; Width <= 8; Width *= 2)
    [unroll] for (int X = 0; X < Width; ++X)
      Sum += Picture.Sample(Sampler, At * Width + Sum.xy, int2(X, 1));
  return Sum;
}
