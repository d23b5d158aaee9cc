// RUN: %run-shader %s
// RUN: %if dxc %{ %run-shader --compiler=dxc %s %}
// Lanes part at a branch or a loop's exit, and meet again after it.
// out: 12 16 12 16 12 16 12 16
// out: 0 0 1 3 6 10 15 21
// out: 0 7 13 18 22 25 27 28
// out: 0xff 8 1 0 7
RWStructuredBuffer<uint> In : register(u0);
RWStructuredBuffer<uint> Out : register(u1);

[numthreads(8, 1, 1)]
void main(uint lane : SV_GroupIndex) {
  if (lane % 2)
    Out[lane] = WaveActiveSum(lane);
  else
    Out[lane] = WaveActiveSum(In[lane]);
  Out[8 + lane] = WavePrefixSum(lane);
  uint seen = 0;
  for (uint turn = 0; turn < In[lane]; ++turn)
    seen += WaveActiveCountBits(true);
  Out[16 + lane] = seen;
  Out[24] = WaveActiveBallot(lane < In[8]).x;
  Out[25] = WaveGetLaneCount();
  Out[26] = WaveActiveAnyTrue(lane == 3);
  Out[27] = WaveActiveAllEqual(lane);
  Out[28] = WaveActiveMax(lane);
}
