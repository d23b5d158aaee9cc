// A function that takes a reference compiles to the code written in place.
// RUN: %clang_dxc -T cs_6_0 %s -Fo %t.reference -DREFERENCE
// RUN: %clang_dxc -T cs_6_0 %s -Fo %t.direct
// RUN: cmp %t.reference %t.direct
RWStructuredBuffer<float4> Out;
groupshared float Tile[1024];

#ifdef REFERENCE
void accumulate(groupshared float (&List)[1024], hlsl_device float4 &To,
                float &Sum, uint I) {
  Sum += List[I];
  To.y = Sum;
}
#endif

[numthreads(64, 1, 1)]
void main(uint I : SV_GroupIndex) {
  Tile[I] = I;
  GroupMemoryBarrierWithGroupSync();
  float Sum = I;
#ifdef REFERENCE
  accumulate(Tile, Out[I], Sum, I);
#else
  Sum += Tile[I];
  Out[I].y = Sum;
#endif
}
