// RUN: %run-shader --target=spirv %s -- -fspirv-backend=llvm
// RUN: not %clang_dxc -spirv -fspirv-backend=llvm -T cs_6_0 -DTEXTURE %s 2>&1 | FileCheck %s
// CHECK: error: LLVM's SPIR-V target failed: it cannot write the operation 'image.load'

// bind b2: 0.0 3.0 4.0 0.0 10
// out: 18 5.0 13 5.0 11 5.0 10 5.0
struct Result { uint Sum; float Length; };
RWStructuredBuffer<uint> In : register(u0);
RWStructuredBuffer<Result> Out : register(u1);
cbuffer Constants : register(b2) { float4 Side; uint Start; }
Texture2D<uint> Texture : register(t3);
groupshared uint Shared[4];

void addEvens(uint &Sum, uint Count) {
  for (uint I = 0; I < Count; ++I) {
    if (I & 1)
      continue;
    Sum += I + 1;
  }
}

[numthreads(4, 1, 1)]
void main(uint3 Id : SV_DispatchThreadID) {
  static const uint Counts[4] = {0, 1, 3, 5};
  Shared[Id.x] = Counts[In[Id.x]];
  GroupMemoryBarrierWithGroupSync();
  uint Sum = Start;
  addEvens(Sum, Shared[3 - Id.x]);
#ifdef TEXTURE
  Sum += Texture[Id.xy];
#endif
  Result R = {Sum - (Id.x < 2), length(Side)};
  Out[Id.x] = R;
}
