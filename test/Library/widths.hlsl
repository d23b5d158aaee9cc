// RUN: %run-shader %s
// profile: cs_6_6
// flags: -enable-16bit-types
// tolerance: 2e-3
#include "Inputs/put.hlsli"

void sixteen() {
  half2 h = hide(half2(4, -0.5));
  int16_t2 i = hide(int16_t2(-16, 6));
  put(uint2(asuint16(h))); put(int(asint16(h.y))); put(float(asfloat16(hide(uint16_t(0x4200)))));
  // out: 0x4400 0xb800 -18432 3.0
  put(float(sqrt(h.x))); put(float2(max(h, 0.5))); put(float(dot(h, h))); put(isinf(asfloat16(hide(uint16_t2(0x7c00, 0x3c00)))));
  // out: 2.0  4.0 0.5  16.25  1 0
  put(sign(h)); put(sign(i)); put(int2(abs(i))); put(int2(clamp(i, -3, 3)));
  // out: 1 -1  -1 1  16 6  -3 3
  put(countbits(i)); put(firstbitlow(i)); put(firstbithigh(i)); put(firstbithigh(uint16_t2(i)));
  // out: 12 2  4 1  3 2  15 2
  put(uint2(reversebits(uint16_t2(i))));
  // out: 0x0fff 0x6000
  put(dot2add(h, h, 1)); put(pack_clamp_u8(i.xyxy));
  // out: 17.25 0x06000600
  put(int4(unpack_s8s16(hide(0x807ffe01)))); put(uint4(unpack_u8u16(hide(0x807ffe01))));
  // out: 1 -2 127 -128  1 254 127 128
}

void sixtyFour() {
  double2 d = hide(double2(1.5, -2));
  uint2 low, high;
  asuint(d, low, high);
  put(low); put(high); put(float2(asdouble(low, high + 0x00100000)));
  // out: 0 0  0x3ff80000 0xc0000000  3.0 -4.0
  put(float2(fma(d, d, 1))); put(float2(saturate(d))); put(float2(rcp(d)));
  // out: 3.25 5.0  1.0 0.0  0.66667 -0.5
  put(float2(abs(d))); put(float2(min(d, 0))); put(sign(d));
  // out: 1.5 2.0  0.0 -2.0  1 -1

  int64_t2 i = hide(int64_t2(int64_t(6) << 40, -(int64_t(1) << 35)));
  put(countbits(i)); put(firstbitlow(i)); put(firstbithigh(i)); put(firstbithigh(uint64_t2(i)));
  // out: 2 29  41 35  42 34  42 63
  put(uint(reversebits(i.x))); put(sign(i)); put(int2(abs(i) >> 32)); put(int2(max(i, 0) >> 32));
  // out: 0x00600000  1 -1  1536 8  1536 0
  put(int(dot(i, 2) >> 32));
  // out: 3056
}

[numthreads(1, 1, 1)]
void main() {
  sixteen();
  sixtyFour();
}
