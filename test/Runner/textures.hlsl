// RUN: %run-shader %s
// RUN: %if dxc %{ %run-shader --compiler=dxc %s %}
// Loads, filtering, addressing, gathers and comparisons.
// bind t2 r32f 2x2 mips=2: 1.0 2.0 3.0 4.0 10.0
// bind t3 r32f 1x1x6: 0.0 1.0 2.0 3.0 4.0 5.0
// bind t4 rgba8 1x1x2: 0b*4 255b 51b 0b 255b
// bind t5 r32f 1x1x2: 2.0 4.0
// bind s6:
// bind s7 linear wrap:
// bind s8 linear compare=less:
// bind t9 r32f 2x1: 0.25 0.75
// bind u10 rg32f 2x2:
// tolerance: 5e-3
// out: 3.0 10.0 2.0 2.5 1.5 6.25 10.0 4.0
// out: 3.0 4.0 2.0 1.0
// out: 1.0 4.0 0.2 3.0 0.5 2.0
// expect u10: 0.0*6 5.0 6.0
RWStructuredBuffer<float> Out : register(u1);
Texture2D<float> Plain : register(t2);
TextureCube<float> Cube : register(t3);
Texture2DArray<float4> Layers : register(t4);
Texture3D<float> Volume : register(t5);
SamplerState Nearest : register(s6);
SamplerState Linear : register(s7);
SamplerComparisonState Less : register(s8);
Texture2D<float> Depth : register(t9);
RWTexture2D<float2> Target : register(u10);

[numthreads(1, 1, 1)]
void main() {
  Out[0] = Plain.Load(int3(0, 1, 0));
  Out[1] = Plain.Load(int3(0, 0, 1));
  Out[2] = Plain.SampleLevel(Nearest, float2(1.5, 0.25), 0);
  Out[3] = Plain.SampleLevel(Linear, float2(0.5, 0.5), 0);
  Out[4] = Plain.SampleLevel(Linear, float2(1, 0.25), 0);
  Out[5] = Plain.SampleLevel(Linear, float2(0.5, 0.5), 0.5);
  Out[6] = Plain.SampleGrad(Nearest, float2(0.5, 0.5), float2(1, 0), float2(0, 1));
  Out[7] = Plain.SampleLevel(Nearest, float2(0.25, 0.25), 0, int2(1, 1));
  float4 four = Plain.GatherRed(Nearest, float2(0.5, 0.5));
  for (int i = 0; i < 4; ++i)
    Out[8 + i] = four[i];
  Out[12] = Cube.SampleLevel(Nearest, float3(-1, 0.1, 0.1), 0);
  Out[13] = Cube.SampleLevel(Nearest, float3(0.1, 0.1, 1), 0);
  Out[14] = Layers.SampleLevel(Nearest, float3(0.5, 0.5, 1), 0).y;
  Out[15] = Volume.SampleLevel(Linear, float3(0.5, 0.5, 0.5), 0);
  Out[16] = Depth.SampleCmpLevelZero(Less, float2(0.5, 0.5), 0.5);
  uint width, height, mips;
  Plain.GetDimensions(0, width, height, mips);
  Out[17] = mips;
  Target[uint2(1, 1)] = float2(5, 6);
}
