// RUN: %run-shader %s
// profile: cs_6_6
#include "Inputs/put.hlsli"

[numthreads(1, 1, 1)]
void main() {
  put(asuint(hide(-2.0))); put(asint(hide(float1x2(1, 2)))); put(asfloat(hide(0x40400000)));
  // out: 0xc0000000 0x3f800000 0x40000000 3.0
  put(f32tof16(hide(float2(1, -2.5)))); put(f16tof32(hide(uint2(0xffff3c00, 0xc100))));
  // out: 0x3c00 0xc100 1.0 -2.5

  uint3 u = hide(uint3(0, 0x00f00100, 0xffffffe0));
  put(countbits(u)); put(firstbitlow(u)); put(firstbithigh(u)); put(firstbithigh(int3(u)));
  // out: 0 5 27  -1 8 5  -1 23 31  -1 23 4
  put(reversebits(u));
  // out: 0 0x00800f00 0x07ffffff
  put(AddUint64(u.zyzx, uint4(0x20, 1, 1, 1)));
  // out: 0 0x00f00102 0xffffffe1 1

  put(D3DCOLORtoUBYTE4(hide(float4(0, 0.2, 1, 0.5))));
  // out: 255 51 0 127
  put(msad4(hide(0xa100b2c3), uint2(0xd7b0c372, 0x4f57c2a3), uint4(1, 2, 3, 4)));
  // out: 153 6 92 113
  put(dot4add_i8packed(hide(0x01ff0203), 0x02030405, 100));
  put(dot4add_u8packed(hide(0x01ff0203), 0x02030405, 100));
  put(dot2add(hide(half2(1, 2)), half2(3, 4), 0.5));
  // out: 122 890 11.5

  int4 wide = hide(int4(1, -2, 300, -300));
  put(pack_s8(wide)); put(pack_u8(uint4(wide))); put(pack_clamp_s8(wide)); put(pack_clamp_u8(wide));
  // out: 0xd42cfe01 0xd42cfe01 0x807ffe01 0x00ff0001
  put(unpack_s8s32(hide(0x807ffe01))); put(unpack_u8u32(hide(0x807ffe01)));
  // out: 1 -2 127 -128  1 254 127 128
}
