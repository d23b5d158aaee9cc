// An index into a forwarded copy may come into range by wrapping around.
// RUN: %run-shader %s
// in: 0x40000001 0x55555556
// out: 5 4
RWStructuredBuffer<uint> In : register(u0);
RWStructuredBuffer<uint> Out : register(u1);
cbuffer Constants : register(b2) { uint4 Fours[3]; uint3 Threes[3]; };

[numthreads(1, 1, 1)]
void main() {
  uint ByFour[12] = (uint[12])Fours, ByThree[9] = (uint[9])Threes;
  Out[0] = ByFour[In[0] * 4 + 1];
  Out[1] = ByThree[In[1] * 3 + 1] - 12;
}
