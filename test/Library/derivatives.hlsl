// lavapipe has derivatives only in pixel shaders, which pixels.hlsl covers.
// RUN: %run-shader %s --target=dxil
// RUN: %validate-shader %s --target=spirv
// dxil-spirv cannot run: with quad operations for derivatives, two levels of detail go unclamped.
// profile: cs_6_8
// bind t2 r32f 4x4 mips=3: 0.1*16 0.2*4 0.3
// bind s3 nearest:
// bind s4 nearest compare=less:
#include "Inputs/put.hlsli"

Texture2D<float> Levels : register(t2);
SamplerState Point : register(s3);
SamplerComparisonState Less : register(s4);

[numthreads(2, 2, 1)]
void main(uint2 id : SV_GroupThreadID) {
  float v = 2.0 * id.x - 3.0 * id.y + id.x * id.y;
  float2 uv = id * 0.5;
  float results[] = {ddx(v), ddy(v), ddx_coarse(v), ddy_coarse(v), ddx_fine(v), ddy_fine(v), fwidth(v),
                     Levels.CalculateLevelOfDetail(Point, 4 * uv),
                     Levels.CalculateLevelOfDetailUnclamped(Point, 4 * uv),
                     Levels.CalculateLevelOfDetail(Less, uv),
                     Levels.Sample(Point, uv), Levels.Sample(Point, uv, 0, 2), Levels.SampleBias(Point, uv, -1),
                     Levels.SampleCmp(Less, uv, 0.25), Levels.SampleCmpBias(Less, uv, 0.25, 1), IsHelperLane()};
  if (all(id))
    for (int i = 0; i < 16; ++i)
      put(results[i]);
  // out: 2.0 -3.0 2.0 -3.0 3.0 -2.0 5.0  2.0 3.0 1.0  0.2 0.3 0.1  0.0 1.0  0.0
}
