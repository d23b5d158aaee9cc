// RUN: %run-shader %s
// flags: -enable-16bit-types
// bind u2: 0x00020001 0x00040003
// expect u2: 0x00020001 0x40000003
// out: 0x00020001 0x3c000007 0x00020001
RWStructuredBuffer<uint> Out : register(u1);

union Word { uint u; uint16_t s[2]; half2 h; };
groupshared Word Shared;
RWStructuredBuffer<Word> Words : register(u2);

[numthreads(2, 1, 1)]
void main(uint Thread : SV_GroupIndex) {
  Shared.s[Thread] = uint16_t(Thread + 1);
  GroupMemoryBarrierWithGroupSync();
  if (Thread != 0)
    return;
  Out[0] = Shared.u;
  Word Local = {7};
  Local.h.y = 1;
  Out[1] = Local.u;
  Out[2] = Words[0].u;
  Words[1].h.y = 2;
}
