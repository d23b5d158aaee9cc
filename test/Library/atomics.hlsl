// RUN: %run-shader %s
// bind u2: 10*16
// bind u3 r32u: 10 10
// bind u4 r32i 2x1: 10 10
#include "Inputs/put.hlsli"

struct Pair { int2 numbers; float real; };
RWByteAddressBuffer Bytes : register(u2);
RWBuffer<uint> Typed : register(u3);
RWTexture2D<int> Image : register(u4);
RWStructuredBuffer<Pair> Pairs : register(u5);
groupshared int Signed;
groupshared uint Unsigned[2];

void intrinsics() {
  int old;
  Signed = 10;
  InterlockedAdd(Signed, 5);
  InterlockedAnd(Signed, 6, old); put(old);
  InterlockedOr(Signed, 9, old); put(old);
  InterlockedXor(Signed, 1, old); put(old);
  InterlockedMin(Signed, -3, old); put(old);
  InterlockedMax(Signed, 2u, old); put(old);
  InterlockedCompareStore(Signed, 2, 20);
  InterlockedCompareExchange(Signed, 2, 30, old); put(old);
  InterlockedExchange(Signed, 40, old); put(old); put(Signed);
  // out: 15 6 15 14 -3 20 20 40

  Unsigned[In[1]] = 10;
  InterlockedMax(Unsigned[1], -3);
  InterlockedMin(Unsigned[1], 4, old); put(old); put(Unsigned[1]);
  // out: -3 4

  InterlockedAdd(Typed[1], 1, old); put(old);
  InterlockedMin(Image[uint2(1, 0)], -1);
  // out: 10
  // expect u3: 10 11
  // expect u4: 10 -1

  float real;
  InterlockedAdd(Pairs[0].numbers.y, 7);
  InterlockedAdd(Pairs[0].numbers[0], 7);
  InterlockedExchange(Pairs[0].real, 1.5, real);
  // expect u5: 7 8 1.5
}

void methods() {
  uint old;
  Bytes.InterlockedAdd(0, 5, old); put(old);
  Bytes.InterlockedAnd(4, 6);
  Bytes.InterlockedOr(8, 1);
  Bytes.InterlockedXor(12, 3);
  Bytes.InterlockedMin(16, -1);
  Bytes.InterlockedMin(20, 0xffffffff);
  Bytes.InterlockedMax(24, hide(-1));
  Bytes.InterlockedMax(28, hide(0xffffffffu));
  Bytes.InterlockedExchange(32, 1, old);
  Bytes.InterlockedCompareStore(36, 10, 2);
  Bytes.InterlockedCompareExchange(40, 9, 3, old); put(old);
  float real;
  Bytes.InterlockedExchangeFloat(44, 1.5, real);
  Bytes.InterlockedCompareStoreFloatBitwise(44, 1.5, 2.5);
  Bytes.InterlockedCompareExchangeFloatBitwise(44, 2.5, 3.5, real); put(real);
  // out: 10 10 2.5
  // expect u2: 15 2 11 9 -1 10 10 -1 1 2 10 3.5
}

[numthreads(1, 1, 1)]
void main() {
  intrinsics();
  methods();
}
