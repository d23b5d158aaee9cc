// RUN: %run-shader %s -- -DMODE=integer -DROW=0
// RUN: %validate-shader %s --target=dxil -- -DMODE=pow2 -DROW=1
// RUN: %run-shader %s -- -DMODE=fractional_even -DROW=2
// RUN: %run-shader %s -- -DMODE=fractional_odd -DROW=3
// draw: 3 vs=vertex hs=hull ds=domain ps=main
// bind u1 rgba32f 1x1:
// out: 0.0 0.0 0.0 1.0

// For each partitioning: the rounded edges; the inside factors of a triangle
// and of a quad by average, least and greatest edge; those of a 2D quad.
static const float Expected[4][16] = {
    {1, 3, 7, 64, 2, 1, 4, 11, 1, 35, 1, 20, 1, 4, 2, 35},
    {1, 4, 8, 64, 2, 1, 4, 16, 1, 64, 1, 32, 1, 4, 2, 64},
    {2, 2.5, 7, 64, 2, 2, 3.5, 10.0625, 2, 35, 2, 19.25, 2, 3.5, 2, 35},
    {1, 2.5, 7, 63, 3, 3, 3.5, 10.0625, 3, 35, 3, 19.25, 3, 3.5, 3, 35}};

struct Point { float4 position : SV_Position; };
struct Factors {
  float edges[3] : SV_TessFactor;
  float inside : SV_InsideTessFactor;
  float faults : FAULTS;
};

Point vertex(uint id : SV_VertexID) {
  Point p = {float2(id & 1, id >> 1) * 4 - 1, 0, 1};
  return p;
}

Factors perPatch(InputPatch<Point, 3> patch) {
  float4 raw = float4(0.5, 2.5, 7, 70) * patch[0].position.w;
  float4 edges;
  float3 three, tri;
  float2 quad[3], axes[3], unrounded;
  ProcessTriTessFactorsAvg(raw.xyz, 0.5, three, tri.x, unrounded.x);
  ProcessTriTessFactorsMin(raw.xyz, 0.5, three, tri.y, unrounded.x);
  ProcessTriTessFactorsMax(raw.xyz, 0.5, three, tri.z, unrounded.x);
  ProcessQuadTessFactorsAvg(raw, 0.5, edges, quad[0], unrounded);
  ProcessQuadTessFactorsMin(raw, 0.5, edges, quad[1], unrounded);
  ProcessQuadTessFactorsMax(raw, 0.5, edges, quad[2], unrounded);
  Process2DQuadTessFactorsAvg(raw, 0.5, edges, axes[0], unrounded);
  Process2DQuadTessFactorsMin(raw, 0.5, edges, axes[1], unrounded);
  Process2DQuadTessFactorsMax(raw, 0.5, edges, axes[2], unrounded);

  float results[] = {edges, tri, quad[0].y, quad[1].x, quad[2].y, axes};
  Factors f = {1, 1, 1, 1, 0};
  for (int i = 0; i < 16; ++i)
    f.faults += abs(results[i] - Expected[ROW][i]) > 1e-3 ? 1 << i : 0;
  return f;
}

#define QUOTE(x) #x
#define STRING(x) QUOTE(x)
[domain("tri")] [partitioning(STRING(MODE))] [outputtopology("triangle_cw")]
[outputcontrolpoints(3)] [patchconstantfunc("perPatch")]
Point hull(InputPatch<Point, 3> patch, uint id : SV_OutputControlPointID) { return patch[id]; }

[domain("tri")]
float4 domain(Factors f, OutputPatch<Point, 3> patch, float3 at : SV_DomainLocation,
              out float faults : FAULTS) : SV_Position {
  faults = f.faults;
  return mul(at, float3x4(patch[0].position, patch[1].position, patch[2].position));
}

float4 main(float faults : FAULTS) : SV_Target { return float4(faults, 0, 0, 1); }
