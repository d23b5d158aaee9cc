// What no CPU here can run must still be valid.
// RUN: %validate-shader %s
// dxil-spirv cannot translate: it has no status for a load from a storage buffer.
// profile: ps_6_7

Texture2D Plane;
TextureCubeArray Cubes;
Texture2DMSArray<float4> Multi;
RWTexture2DMS<float4> RWMulti;
Buffer<float4> Typed;
RasterizerOrderedTexture2D<float4> Ordered;
SamplerState Sampler;
SamplerComparisonState Less;
#ifdef __spirv__
string Greeting = "hello";
[[vk::input_attachment_index(0)]] SubpassInput Previous;
[[vk::input_attachment_index(1)]] vk::SubpassInputMS<int2> PreviousSamples;
#else
StructuredBuffer<float3x3> Matrices;
ByteAddressBuffer Bytes;
Texture2D<uint> Integers;
FeedbackTexture2D<SAMPLER_FEEDBACK_MIN_MIP> Feedback;
#endif

float4 readWithStatus(float4 uv) {
  uint s[8];
  float4 sum = Plane.Load(int3(uv.xyz), 1, s[0]) + Plane.Sample(Sampler, uv.xy, 1, uv.z, s[1]) +
               Cubes.SampleLevel(Sampler, uv, 1, s[2]) + Cubes.SampleCmp(Less, uv, 0.5, uv.z, s[3]) +
               Cubes.GatherAlpha(Sampler, uv, s[4]) + Plane.GatherCmpRed(Less, uv.xy, 0.5, 0, 1, 2, 3, s[5]) +
               Multi.Load(int3(uv.xyz), 1, 0, s[6]) + Ordered.Load(int2(uv.xy), s[7]);
  [unroll] for (int i = 0; i < 8; ++i) sum *= CheckAccessFullyMapped(s[i]);
  return sum;
}

float4 readForTarget(float4 uv) {
#ifdef __spirv__
  printf("at %v2f, %d", uv.xy, uv.z > 0);
  printf(Greeting);
  return Previous.SubpassLoad() + PreviousSamples.SubpassLoad(1).xyxy;
#else
  Feedback.WriteSamplerFeedback(Plane, Sampler, uv.xy, uv.z);
  Feedback.WriteSamplerFeedbackBias(Plane, Sampler, uv.xy, 1);
  Feedback.WriteSamplerFeedbackLevel(Plane, Sampler, uv.xy, 1);
  Feedback.WriteSamplerFeedbackGrad(Plane, Sampler, uv.xy, uv.z, uv.w);
  uint3 s;
  float4 sum = Typed.Load(1, s.x) + Matrices.Load(1, s.y)[1].y + Bytes.Load4(4, s.z);
  sum += CheckAccessFullyMapped(s.x) + CheckAccessFullyMapped(s.y) + CheckAccessFullyMapped(s.z);
  sum += Plane.GatherCmpGreen(Less, uv.xy, 0.5) + Plane.GatherCmpBlue(Less, uv.xy, 0.5) +
         Plane.GatherCmpAlpha(Less, uv.xy, 0.5) + Integers.GatherRaw(Sampler, uv.xy);
  return sum + GetRenderTargetSamplePosition(GetRenderTargetSampleCount() - 1).xyxy;
#endif
}

float4 main(float4 uv : UV, nointerpolation float4 corner : CORNER) : SV_Target {
  uint3 size;
  RWMulti.GetDimensions(size.x, size.y, size.z);
  RWMulti.sample[1][size.xy] = RWMulti.Load(size.xy, 2) + RWMulti[size.yx];
  return readWithStatus(uv) + readForTarget(uv) + Multi.GetSamplePosition(size.z).xyxy +
         EvaluateAttributeAtSample(uv, 1) + GetAttributeAtVertex(corner, 2) + IsHelperLane();
}
