// Much of HLSL's own syntax in few characters, for prefixes.test.
#define K(x) x.r
cbuffer B : register(b0) { row_major float2x2 M : packoffset(c1); };
[[vk::binding(1)]] Texture2D<float> T;
struct V { float4 P : SV_Position; int N : 3; int g() { return abs(N) + P.x; } };
[shader("pixel")] float4 f(float2 U : A, out int O : SV_Target1) : SV_Target {
  [unroll] for (O = 0; O < 2; O++) U += mul(M, U) * M._m01;
  return float4(U.yx, K(T.mips[0][U]), (half)1);
}
