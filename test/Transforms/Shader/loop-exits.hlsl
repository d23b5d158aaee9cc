// A wave operation before a break or a return sees the lanes that leave in the
// same iteration, whether or not the loops are unrolled.
// RUN: %run-shader %s -- -no-warnings
// targets: dxil
// out: 2*8 2*8 1*8
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

uint nested(uint Lane) {
  for (int I = 0; I < In[4]; ++I)
    [unroll] for (int J = 0; J < 2; ++J)
      if (Lane == 2 * I + J)
        return WaveActiveCountBits(true);
  return 99;
}

[numthreads(8, 1, 1)]
void main(uint Lane : SV_GroupIndex) {
  for (int I = 0;; ++I) {
    if (Lane / 2 == I) {
      Out[Lane] = WaveActiveCountBits(true);
      break;
    }
  }
  [unroll] for (int J = 0; J < 4; ++J) {
    if (Lane / 2 == J) {
      Out[8 + Lane] = WaveActiveCountBits(true);
      break;
    }
  }
  Out[16 + Lane] = nested(Lane);
}
