// RUN: %run-shader %s
// profile: cs_6_8
// tolerance: 1e-2
// bind t2 r32f 2x2 mips=2: 0.1 0.2 0.3 0.4 0.9
// bind t3 rgba32f 2x2: 1.0 2.0 3.0 4.0  5.0 6.0 7.0 8.0  9.0 10.0 11.0 12.0  13.0 14.0 15.0 16.0
// bind t4 r32f 2x2: 1.0 2.0 3.0 4.0
// bind t5 r32f 1x1x2: 1.0 2.0
// bind t6 r32f 1x1x6: 1.0 2.0 3.0 4.0 5.0 6.0
// bind s7 nearest:
// bind s8 linear:
// bind s9 nearest compare=less:
// bind t10 r32f 2x2 mips=2: 0.1 0.2 0.3 0.4 0.9
#include "Inputs/put.hlsli"

Texture2D<float> Plane : register(t2);
Texture2D Colors : register(t3);
Texture1DArray<float> Lines : register(t4);
Texture3D<float> Volume : register(t5);
TextureCube<float> Cube : register(t6);
SamplerState Point : register(s7);
sampler Linear : register(s8);
SamplerComparisonState Less : register(s9);
Texture2D<float> Depth : register(t10);

[numthreads(1, 1, 1)]
void main() {
  float2 first = hide(0.25), middle = hide(0.5);
  put(Plane.SampleLevel(Point, first, 0)); put(Plane.SampleLevel(Point, first, 1));
  put(Plane.SampleLevel(Point, first, 0, int2(1, 1))); put(Plane.SampleLevel(Linear, middle, 0));
  // out: 0.1 0.9 0.4 0.25
  put(Plane.SampleGrad(Point, first, float2(1, 0), float2(0, 1)));
  put(Plane.SampleGrad(Point, first, 0.01, 0.01, int2(1, 0)));
  // out: 0.9 0.2
  put(Lines.SampleLevel(Point, float2(0.75, 1), 0)); put(Volume.SampleLevel(Point, 0.75, 0));
  put(Cube.SampleLevel(Point, float3(0, -1, 0), 0));
  // out: 4.0 2.0 4.0
  put(Plane.SampleLevel(select(In[0] == 0, Point, Point), first, 0));
  // out: 0.1

  put(Depth.SampleCmpLevelZero(Less, first, 0.15));
  put(Depth.SampleCmpLevelZero(Less, first, 0.15, int2(1, 0)));
  put(Depth.SampleCmpLevel(Less, first, 0.5, 1));
  put(Depth.SampleCmpGrad(Less, first, 0.5, float2(1, 0), float2(0, 1)));
  // out: 0.0 1.0 1.0 1.0

  put(Plane.Gather(Point, middle)); put(Plane.Gather(Point, middle, int2(1, 0)));
  // out: 0.3 0.4 0.2 0.1  0.4 0.4 0.2 0.2
  put(Colors.GatherRed(Point, middle).w); put(Colors.GatherGreen(Point, middle).w);
  put(Colors.GatherBlue(Point, middle).w); put(Colors.GatherAlpha(Point, middle).w);
  // out: 1.0 2.0 3.0 4.0
  put(Colors.GatherGreen(Point, middle, int2(1, 0), int2(0, -1), 0, int2(0, 1)));
  // out: 14.0 6.0 6.0 10.0
  put(Depth.GatherCmp(Less, middle, 0.25)); put(Depth.GatherCmpRed(Less, middle, 0.15));
  // out: 1.0 1.0 0.0 0.0  1.0 1.0 1.0 0.0
}
