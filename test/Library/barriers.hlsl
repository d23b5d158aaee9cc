// RUN: %run-shader %s
// profile: cs_6_8
// out: 5 6 7 8
#include "Inputs/put.hlsli"

groupshared uint Ring[32];
globallycoherent RWStructuredBuffer<uint> Device : register(u2);

// Each turn hands a value to the previous thread, across waves.
#define TURN(Memory, Wait)                                                     \
  Memory[id] = x;                                                              \
  Wait;                                                                        \
  x = Memory[(id + 1) % 32];                                                   \
  Wait

[numthreads(32, 1, 1)]
void main(uint id : SV_GroupIndex) {
  uint x = id;
  TURN(Ring, GroupMemoryBarrierWithGroupSync());
  TURN(Device, DeviceMemoryBarrierWithGroupSync());
  TURN(Ring, AllMemoryBarrierWithGroupSync());
  TURN(Ring, Barrier(GROUP_SHARED_MEMORY, GROUP_SYNC | GROUP_SCOPE));
  TURN(Device, Barrier(Device, GROUP_SYNC | DEVICE_SCOPE));
  GroupMemoryBarrier();
  DeviceMemoryBarrier();
  AllMemoryBarrier();
  Barrier(MEMORY_TYPE_FLAG::ALL_MEMORY, DEVICE_SCOPE);
  Out[id] = x;
}
