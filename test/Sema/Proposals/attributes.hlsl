// RUN: %run-shader %s
// RUN: %clang_dxc -T ps_6_2 -E pixel %s -Fo %t.new
// RUN: %clang_dxc -T ps_6_2 -E pixel %s -Fo %t.old -DOLD
// RUN: cmp %t.new %t.old
// bind t5 space2: 10 20
// bind b3: 0..15
// out: 10 6 3 20 6 3
static const int Slot = 5;
[[hlsl::binding(1)]] RWStructuredBuffer<int> Out;
StructuredBuffer<int> Source [[hlsl::binding(Slot, 2)]];
cbuffer Constants [[hlsl::binding(3)]] {
  int2 Late [[hlsl::packoffset(1, 2)]];
  int Early[1] [[hlsl::packoffset(0)]];
}

[[using hlsl: numthreads(2, 1, 1)]]
void main(uint Thread [[hlsl::system_value(GroupIndex)]]) {
  int Sum = Early[0];
  [[hlsl::unroll]] for (int I = 0; I < 3; ++I)
    Sum += I;
  [[hlsl::branch]] if (Sum)
    Out[Thread * 3] = Source[Thread];
  Out[Thread * 3 + 1] = Late.x;
  Out[Thread * 3 + 2] = Sum;
}

#ifdef OLD
struct Input { float2 UV : TEXCOORD3; float4 Tint : COLOR; };
[earlydepthstencil] [RootSignature("")]
float4 pixel(Input In, float4 P : SV_Position) : SV_Target2
#else
struct Input {
  float2 UV [[hlsl::user_value("TEXCOORD", 3)]];
  [[maybe_unused, hlsl::user_value("COLOR")]] float4 Tint;
};
[[hlsl::earlydepthstencil, hlsl::RootSignature("")]]
float4 pixel(Input In, float4 P [[hlsl::system_value(SV_Position)]]) [[hlsl::system_value(SV_Target, 2)]]
#endif
{
  return In.UV.xyxy * In.Tint + P;
}
