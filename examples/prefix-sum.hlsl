// One prefix sum for any groupshared array, which it takes by reference.
//
// With In = 0, 1, 2 and so on, Out becomes
// out: 0 1 3 6 10 15 21 28 36 45 55 66 78 91 105 120
// out: 136 153 171 190 210 231 253 276 300 325 351 378 406 435 465 496
// out: 0.5 1.0 1.5 2.0 2.5

RWStructuredBuffer<uint> In : register(u0);
RWStructuredBuffer<uint> Out : register(u1);

groupshared uint counts[32];
groupshared float weights[5];

// Every thread of the group calls this; the first N do the work.
template <typename T, uint N>
void prefixSum(groupshared T (&values)[N], uint thread) {
  for (uint reach = 1; reach < N; reach *= 2) {
    bool adds = thread >= reach && thread < N;
    GroupMemoryBarrierWithGroupSync();
    T earlier = adds ? values[thread - reach] : (T)0;
    GroupMemoryBarrierWithGroupSync();
    if (adds)
      values[thread] += earlier;
  }
  GroupMemoryBarrierWithGroupSync();
}

[numthreads(32, 1, 1)]
void main(uint thread : SV_GroupIndex) {
  counts[thread] = In[thread];
  if (thread < 5)
    weights[thread] = 0.5;

  prefixSum(counts, thread);
  prefixSum(weights, thread);

  Out[thread] = counts[thread];
  if (thread < 5)
    Out[32 + thread] = asuint(weights[thread]);
}
