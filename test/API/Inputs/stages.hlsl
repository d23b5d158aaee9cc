struct Light {
  float3 Direction;
  uint Kind : 3;
  uint Shadow : 5;
  row_major float2x3 Frame;
};

cbuffer Scene : register(b1, space2) {
  float4x3 View;
  Light Lights[2];
  double Unused;
  min16float Gain;
};
tbuffer Table : register(t7) { int2 Entries[3]; };
ConstantBuffer<Light> Extra[2] : register(b3);
StructuredBuffer<Light> More : register(t1);
Texture2D<unorm float2> Maps[] : register(t0, space5);
SamplerComparisonState Compare : register(s3);
AppendStructuredBuffer<float2> Hits : register(u2);

struct Vertex {
  float4 Position : SV_Position;
  float2 Corners[2] : CORNER3;
  nointerpolation uint Layer : LAYER;
};

[earlydepthstencil]
float3 pixel(Vertex In, uint Sample : SV_SampleIndex) : SV_Target1 {
  Hits.Append(In.Corners[1]);
  return View[0] + Lights[1].Direction + More[Sample].Frame[0] + Gain + Entries[1].x +
         Extra[1].Kind + Maps[In.Layer].SampleCmpLevelZero(Compare, 0, 0);
}

[maxvertexcount(5)] [instance(2)]
void geometry(line Vertex In[2], inout TriangleStream<Vertex> Out) { Out.Append(In[1]); }

struct Factors {
  float Edges[3] : SV_TessFactor;
  float Inside : SV_InsideTessFactor;
};
Factors factors() { return (Factors)2; }

[domain("tri")] [partitioning("pow2")] [outputtopology("triangle_ccw")]
[outputcontrolpoints(4)] [patchconstantfunc("factors")]
float4 hull(InputPatch<Vertex, 3> In) : POINT { return In[0].Position; }

[shader("compute")] [numthreads(2, 3, 4)]
void compute() { Hits.Append(WaveActiveSum(View[1].xy)); }

export float weigh(float X) { return X * More[0].Direction.y; }
