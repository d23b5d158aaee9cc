// RUN: %run-shader %s --target=dxil
// lavapipe has no partitioned subgroup operations, so SPIR-V is only validated.
// RUN: %validate-shader %s --target=spirv
// dxil-spirv cannot run: it makes loops of the partitions, whose results Mesa 22's lavapipe loses.
// profile: cs_6_7
#include "Inputs/put.hlsli"

[numthreads(8, 1, 1)]
void main(uint id : SV_GroupIndex) {
  uint4 mask = WaveMatch(id & 1);
  uint results[] = {mask.x, WaveMatch(int2x1(id & 1, id & 4)).x,
                    WaveMultiPrefixCountBits(id > 1, mask),
                    WaveMultiPrefixSum(id, mask), WaveMultiPrefixProduct(id, mask),
                    WaveMultiPrefixBitAnd(id, mask), WaveMultiPrefixBitOr(id, mask),
                    WaveMultiPrefixBitXor(id, mask), QuadAny(id == 6), QuadAll(id > 4)};
  if (id == 7)
    for (int i = 0; i < 10; ++i)
      put(results[i]);
  // out: 0xaa 0xa0 2 9 15 1 7 7 1 0
}
