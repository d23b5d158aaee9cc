// Values pass through all five raster stages, in every shape of signature.
// RUN: %run-shader %s
// RUN: %clang_dxc -T vs_6_0 -E vertex %s -Fo %t && %dxv %t
// RUN: %clang_dxc -T hs_6_0 -E hull %s -Fo %t && %dxv %t
// RUN: %clang_dxc -T ds_6_0 -E domain %s -Fo %t && %dxv %t
// RUN: %clang_dxc -T gs_6_0 -E geometry %s -Fo %t && %dxv %t
// RUN: %clang_dxc -T ps_6_0 -E pixel %s -Fo %t && %dxv %t
// targets: spirv
// draw: 3 vs=vertex hs=hull ds=domain gs=geometry ps=pixel
// bind u1 rgba32f 1x1:
// out: 6.0 8.0 37.0 101.0

// A hull shader's locations go by the alphabet, and so these do.
struct Base { nointerpolation float2x3 Matrix : A; };
struct Vertex : Base {
  float Array[2] : B;
  uint Sum : C;
  float4 Position : SV_Position;
};
struct Patch {
  float Edges[3] : SV_TessFactor;
  float Inside : SV_InsideTessFactor;
  uint Extra : D;
};

void vertex(uint ID : SV_VertexID, out Vertex V) {
  V.Matrix = float2x3(1, 2, 3, 4, 5, 6);
  V.Array[0] = 7;
  V.Array[1] = 8;
  V.Sum = ID + 1;
  V.Position = float4(ID == 1 ? 3 : -1, ID == 2 ? 3 : -1, 0, 1);
}

Patch constants(InputPatch<Vertex, 3> In, const OutputPatch<Vertex, 3> Out) {
  Patch P = {1, 1, 1, 1, In[2].Sum + Out[0].Sum};
  return P;
}

[domain("tri")] [partitioning("integer")] [outputtopology("triangle_cw")]
[outputcontrolpoints(3)] [patchconstantfunc("constants")]
Vertex hull(InputPatch<Vertex, 3> In, uint ID : SV_OutputControlPointID) {
  Vertex V = In[ID];
  V.Sum *= 10;
  return V;
}

[domain("tri")]
Vertex domain(Patch P, float3 At : SV_DomainLocation, const OutputPatch<Vertex, 3> In) {
  Vertex V = In[1];
  V.Position = In[0].Position * At.x + In[1].Position * At.y + In[2].Position * At.z;
  V.Sum += P.Extra;
  return V;
}

void send(inout TriangleStream<Vertex> Stream, Vertex V) {
  V.Sum += 4;
  Stream.Append(V);
}

[maxvertexcount(3)]
void geometry(triangle Vertex In[3], inout TriangleStream<Vertex> Stream) {
  for (int I = 0; I != 3; ++I)
    send(Stream, In[I]);
}

float4 pixel(Vertex V) : SV_Target {
  return float4(V.Matrix[1][2], V.Array[1], V.Sum, 100 + V.Position.x * 2);
}
