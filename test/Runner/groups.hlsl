// RUN: %run-shader %s
// RUN: %if dxc %{ %run-shader --compiler=dxc %s %}
// Several groups of several waves, with barriers and atomics.
// groups: 2 2
// out: 496*4 128 15 7 31
RWStructuredBuffer<uint> Out : register(u1);

groupshared uint values[32];
groupshared uint highest;

[numthreads(8, 4, 1)]
void main(uint3 id : SV_DispatchThreadID, uint3 group : SV_GroupID,
          uint index : SV_GroupIndex) {
  values[index] = index;
  if (index == 0)
    highest = 0;
  for (uint half_ = 16; half_ > 0; half_ /= 2) {
    GroupMemoryBarrierWithGroupSync();
    if (index < half_)
      values[index] += values[index + half_];
  }
  InterlockedMax(highest, index);
  GroupMemoryBarrierWithGroupSync();
  if (index == 0) {
    Out[group.x + 2 * group.y] = values[0];
    Out[7] = highest;
  }
  InterlockedAdd(Out[4], 1);
  InterlockedMax(Out[5], id.x);
  InterlockedMax(Out[6], id.y);
}
