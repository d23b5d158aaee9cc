// RUN: %run-shader %s
// draw: 3 vs=vertex ps=main
// bind u1 rgba32f 2x2:
// bind t2 r32f 4x4 mips=3: 0.1*16 0.2*4 0.3
// bind s3 nearest:
// bind s4 nearest compare=less:
// bind t5 r32f 4x4 mips=3: 0.1*16 0.2*4 0.3
// tolerance: 2e-2
Texture2D<float> Levels : register(t2);
SamplerState Point : register(s3);
SamplerComparisonState Less : register(s4);
Texture2D<float> Depths : register(t5);

float4 vertex(uint id : SV_VertexID, out float2 uv : UV) : SV_Position {
  uv = float2(id & 1, id >> 1) * 2;
  return float4(uv * 2 - 1, 0, 1);
}

float4 main(float4 position : SV_Position, float2 uv : UV) : SV_Target {
  float v = dot(position.xy, float2(2, -3));
  float4 results[] = {
      float4(ddx(v), ddy(v), fwidth(v), ddx_fine(v) + ddy_coarse(v)),
      // out: 2.0 -3.0 5.0 -1.0
      float4(Levels.Sample(Point, uv), Levels.SampleBias(Point, uv, -1), Depths.SampleCmp(Less, uv, 0.15),
             Levels.CalculateLevelOfDetail(Point, uv)),
      // out: 0.2 0.1 1.0 1.0
      float4(EvaluateAttributeCentroid(uv), EvaluateAttributeSnapped(uv, 0))};
      // out: 0.25 0.75 0.25 0.75
  int pixel = int(position.x) + 2 * int(position.y);
  clip(int2(1, 2 - pixel));
  // out: 0.0*4
  return results[min(pixel, 2)];
}
