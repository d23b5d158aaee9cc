// RUN: %run-shader %s
// profile: cs_6_6
// bind u2: 0x100000000l*9
// bind u3: 5l -5l
// bind u4: 1.5
#include "Inputs/put.hlsli"

RWByteAddressBuffer Bytes : register(u2);
RWStructuredBuffer<int64_t> Longs : register(u3);
RWStructuredBuffer<float> Reals : register(u4);

[numthreads(1, 1, 1)]
void main() {
  uint64_t old;
  InterlockedAdd(Longs[0], 0xffffffff);
  InterlockedMax(Longs[1], 3, old); put(uint(old >> 32));
  // out: -1
  // expect u3: 0x100000004l 3l

  Bytes.InterlockedAdd64(0, 1, old); put(uint(old >> 32));
  Bytes.InterlockedAnd64(8, 1);
  Bytes.InterlockedOr64(16, 2);
  Bytes.InterlockedXor64(24, old);
  Bytes.InterlockedMin64(32, int64_t(-1));
  Bytes.InterlockedMax64(40, uint64_t(-2));
  Bytes.InterlockedCompareStore64(48, old, 6);
  Bytes.InterlockedCompareExchange64(56, 0, 7, old);
  Bytes.InterlockedExchange64(64, 8, old);
  // out: 1
  // expect u2: 0x100000001l 0l 0x100000002l 0l -1l -2l 6l 0x100000000l 8l

#ifndef __spirv__
  float real;
  InterlockedCompareStoreFloatBitwise(Reals[0], 1.5, 2.5);
  InterlockedCompareExchangeFloatBitwise(Reals[0], 2.5, 3.5, real); put(real);
  // dxil out: 2.5
  // dxil expect u4: 3.5
#endif
}
