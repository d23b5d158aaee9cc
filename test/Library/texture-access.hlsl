// RUN: %run-shader %s
// bind t2 r32f 2 mips=2: 1.0 2.0 3.0
// bind t3 r32i 2x2: 1 2 3 4
// bind t4 rg32u 2x2 mips=2: 1..10
// bind t5 r32u 2x1x3: 1..6
// bind t6 r32u 2x2x2: 1..8
// bind t7 r32f 2x1 samples=4: 1.0*8
// bind t8 r32f 4x4x12 mips=2:
// bind u9 r32u 2: 1 2
// bind u10 rgba32f 1x2x2:
// bind u11 r32i 1x1x2: 5 6
#include "Inputs/put.hlsli"

Texture1D<float> Line : register(t2);
Texture1DArray<int> Lines : register(t3);
Texture2D<uint2> Plane : register(t4);
Texture2DArray<uint> Planes : register(t5);
Texture3D<uint> Volume : register(t6);
Texture2DMS<float, 4> Multi : register(t7);
TextureCubeArray Cubes : register(t8);
RWTexture1D<uint> RWLine : register(u9);
RWTexture2DArray<float4> RWPlanes : register(u10);
RWTexture3D<int> RWVolume : register(u11);

void load() {
  put(Line[1]); put(Line.Load(int2(0, 1))); put(Line.Load(int2(0, 0), 1)); put(Line.mips[1][0]);
  // out: 2.0 3.0 2.0 3.0
  put(Lines[uint2(0, 1)]); put(Lines.Load(int3(1, 1, 0), -1));
  // out: 3 3
  put(Plane[uint2(1, 0)]); put(Plane.Load(int3(0, 0, 0), int2(1, 1)).y); put(Plane.mips[In[1]][uint2(0, 0)]);
  // out: 3 4  8  9 10
  put(Planes[uint3(1, 0, 2)]); put(Planes.Load(int4(0, 0, 1, 0))); put(Volume.Load(int4(1, 0, 1, 0)));
  // out: 6 3 6
  put(Multi.Load(int2(1, 0), 2)); put(Multi[uint2(0, 0)]); put(Multi.sample[3][uint2(1, 0)]);
  // out: 1.0 1.0 1.0
}

void store() {
  RWLine[0] += RWLine.Load(1);
  // expect u9: 3 2
  RWPlanes[uint3(0, 1, 0)] = float4(1, 2, 3, 4);
  RWPlanes[uint3(0, 0, 1)].zy = float2(5, 6);
  // expect u10: 0.0*4  1.0 2.0 3.0 4.0  0.0 6.0 5.0 0.0
  RWVolume[uint3(0, 0, 1)]++;
  // expect u11: 5 7
}

void measure() {
  uint4 u;
  float2 f;
  int2 i;
  Line.GetDimensions(u.x); put(u.x);
  Line.GetDimensions(1, f.x, f.y); put(f);
  // out: 2  1.0 2.0
  Lines.GetDimensions(i.x, i.y); put(i);
  Plane.GetDimensions(1, u.x, u.y, u.z); put(u.xyz);
  // out: 2 2  1 1 2
  Planes.GetDimensions(0, u.x, u.y, u.z, u.w); put(u);
  Volume.GetDimensions(u.x, u.y, u.z); put(u.xyz);
  // out: 2 1 3 1  2 2 2
  Multi.GetDimensions(u.x, u.y, u.z); put(u.xyz);
  Cubes.GetDimensions(1, u.x, u.y, u.z, u.w); put(u);
  // out: 2 1 4  2 2 2 2
  RWPlanes.GetDimensions(u.x, u.y, u.z); put(u.xyz);
  // out: 1 2 2
}

[numthreads(1, 1, 1)]
void main() {
  load();
  store();
  measure();
}
