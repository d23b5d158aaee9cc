// RayDesc is a plain struct, which needs no ray tracing.
// RUN: %run-shader %s
// out: 32 7 0 11 4
RWStructuredBuffer<int> Out : register(u1);
RWStructuredBuffer<RayDesc> Rays : register(u2);

float3 end(RayDesc Ray) { return Ray.Origin + Ray.Direction * Ray.TMax; }

struct Segment : RayDesc {
  float extent() { return TMax - TMin; }
};

[numthreads(1, 1, 1)]
void main() {
  RayDesc Ray = {float3(1, 2, 3), 0, float3(0, 0, 2), 4};
  Rays[0] = Ray;
  Ray = (RayDesc)0;
  Ray.TMin = 7;
  Out[0] = sizeof(RayDesc);
  Out[1] = Ray.TMin;
  Out[2] = Ray.TMax;
  Out[3] = end(Rays[0]).z;
  struct RayDesc Stored = Rays[0];
  Segment Derived = {Stored};
  Out[4] = Derived.extent();
}
