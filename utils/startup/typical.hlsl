// What most shaders are made of. order_functions.py compiles each entry point.

#define GROUP 8
#define SQUARE(X) ((X) * (X))
#if defined(GROUP) && GROUP > 4
#define SIGNATURE                                                                  \
  "RootFlags(0), CBV(b0), RootConstants(b1, num32BitConstants = 4), "              \
  "DescriptorTable(SRV(t0, numDescriptors = 8), UAV(u0, numDescriptors = 8)), "    \
  "StaticSampler(s0, filter = FILTER_MIN_MAG_MIP_LINEAR), StaticSampler(s1)"
#endif

struct Light {
  float3 Position;
  float Radius;
  float4 Color;
};

cbuffer Frame : register(b0) {
  float4x4 Transform;
  Light Lights[4];
  float2 Texel;
  uint Count;
};

struct Settings {
  float Exposure;
};
ConstantBuffer<Settings> User : register(b1);

Texture2D<float4> Albedo : register(t0);
TextureCube Sky : register(t1);
Texture2D<float> Shadow : register(t2);
StructuredBuffer<Light> Extra : register(t3);
RWTexture2D<float3> Target : register(u0);
RWByteAddressBuffer Histogram : register(u1);
RWStructuredBuffer<uint> Indices : register(u2);
SamplerState Linear : register(s0);
SamplerComparisonState Compare : register(s1);

static const float Weights[3] = {0.375, 0.25, 0.0625};
groupshared uint Cache[SQUARE(GROUP)];

struct Varyings {
  float4 Position : SV_Position;
  [[vk::location(0)]] float3 Normal : NORMAL;
  [[vk::location(1)]] float2 UV : TEXCOORD0;
};

template <typename T> T twice(T Value) { return Value + Value; }

void shade(Light L, float3 Normal, inout float3 Sum, out float Distance) {
  Distance = length(L.Position);
  float Facing = max(dot(normalize(L.Position), Normal), 0.0);
  Sum += L.Color.rgb * pow(Facing, 4) / (Distance < L.Radius ? 1 : sqrt(Distance));
}

[RootSignature(SIGNATURE)]
Varyings vs(float3 Position : POSITION, float3 Normal : NORMAL, uint Id : SV_VertexID) {
  Varyings Out = (Varyings)0;
  Out.Position = mul(Transform, float4(Position, 1.0f));
  Out.Normal = mul((float3x3)Transform, cross(Normal, Position));
  Out.UV = float2((Id << 1) & 2, Id % 3);
  return Out;
}

float4 ps(Varyings In) : SV_Target0 {
  float4 Color = Albedo.Sample(Linear, In.UV);
  if (Color.a < 0.5 || !any(In.Normal))
    discard;
  float3 Sum = Sky.SampleLevel(Linear, reflect(In.Position.xyz, In.Normal), 0).xyz;
  for (int I = 0; I < Count; I++) {
    float Distance;
    shade(Lights[I], In.Normal, Sum, Distance);
    if (Distance > 100)
      break;
  }
  Sum *= Shadow.SampleCmpLevelZero(Compare, In.UV, In.Position.z);
  Color.rgb = lerp(Color.rgb, saturate(Sum), exp2(-abs(User.Exposure)));
  return clamp(twice(Color), 0, 1);
}

[numthreads(GROUP, GROUP, 1)]
void cs(uint3 Id : SV_DispatchThreadID, uint Index : SV_GroupIndex) {
  uint Width, Height;
  Albedo.GetDimensions(Width, Height);
  float3 Sum = Extra[Index].Color.xyz;
  [unroll] for (uint I = 0; I < 3; ++I)
    Sum += Weights[I] * Albedo[min(Id.xy + I, uint2(Width, Height))].rgb;
  Cache[Index] = f32tof16(Sum.x) | asuint(Sum.y) >> 16;
  GroupMemoryBarrierWithGroupSync();
  switch (Count) {
  case 0:
    return;
  default:
    InterlockedAdd(Cache[0], (uint)floor(log2(Sum.z)));
  }
  Histogram.Store(Index * 4, Histogram.Load(0) + Cache[Index ^ 1]);
  Indices[Index] = Cache[0];
  Target[Id.xy] = frac(Sum * Texel.x);
}
