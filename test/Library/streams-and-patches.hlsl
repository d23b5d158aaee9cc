// RUN: %run-shader %s
// draw: 3 vs=vertex hs=hull ds=domain gs=geometry ps=main
// bind u1 rgba32f 1x1:
// out: 3.0 64.0 5.0 4.25

struct Vertex {
  float4 position : SV_Position;
  float4 color : COLOR;
};
struct Factors {
  float edges[3] : SV_TessFactor;
  float inside : SV_InsideTessFactor;
  float4 color : RESULT;
};

Vertex vertex(uint id : SV_VertexID) {
  Vertex v = {float2(id & 1, id >> 1) * 4 - 1, 0, 1, 2.5, 100, 8.5, 0.5};
  return v;
}

Factors perPatch(InputPatch<Vertex, 3> patch) {
  float4 raw = patch[patch.Length - 1].color;
  float3 edges;
  Factors f = {1, 1, 1, 1, 0, 0, 0, 0};
  ProcessTriTessFactorsMax(raw.xzx, raw.w, edges, f.color.z, f.color.w);
  ProcessIsolineTessFactors(raw.x, raw.y, f.color.x, f.color.y);
  return f;
}

[domain("tri")] [partitioning("integer")] [outputtopology("triangle_cw")]
[outputcontrolpoints(3)] [patchconstantfunc("perPatch")]
Vertex hull(InputPatch<Vertex, 3> patch, uint id : SV_OutputControlPointID) { return patch[id]; }

[domain("tri")]
Vertex domain(Factors f, const OutputPatch<Vertex, 3> patch, float3 at : SV_DomainLocation) {
  Vertex v = {mul(at, float3x4(patch[0].position, patch[1].position, patch[2].position)), f.color};
  return v;
}

[maxvertexcount(3)]
void geometry(triangle Vertex corners[3], inout TriangleStream<Vertex> stream) {
  for (int i = 0; i < 3; ++i)
    stream.Append(corners[i]);
  stream.RestartStrip();
}

float4 main(Vertex v) : SV_Target { return v.color; }
