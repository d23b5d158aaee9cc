// One helper that is atomic on a buffer element and on groupshared memory.
// With `inout` it would add to a private copy, and threads would lose updates.
//
// Of 16 groups of 64 threads, all are counted and each draws its own ticket:
// groups: 16
// out: 1024 1024
// out: 1*1024

RWStructuredBuffer<uint> Out : register(u1);

groupshared uint arrived;

// T deduces the address space along with the type.
template <typename T> uint atomicAdd(T &counter, uint amount) {
  uint before;
  InterlockedAdd(counter, amount, before);
  return before;
}

[numthreads(64, 1, 1)]
void main(uint index : SV_GroupIndex) {
  if (index == 0)
    arrived = 0;
  GroupMemoryBarrierWithGroupSync();
  atomicAdd(arrived, 1);
  GroupMemoryBarrierWithGroupSync();
  if (index == 0)
    atomicAdd(Out[0], arrived);

  uint ticket = atomicAdd(Out[1], 1);
  atomicAdd(Out[2 + ticket], 1);
}
