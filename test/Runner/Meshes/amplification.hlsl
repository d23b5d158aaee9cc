// RUN: %run-shader %s
// RUN: %if dxc %{ %run-shader --compiler=dxc %s %}
// Two waves cull with wave operations, and hand the survivors to mesh groups
// that draw a line each.
// stages: as_6_5=cull ms_6_5=draw
// groups: 2
struct Payload {
  uint survivors[16];
  float3 origin;
};

struct Vertex { float4 position : SV_Position; };

groupshared Payload Shared;
groupshared uint Count;

[numthreads(16, 1, 1)]
void cull(uint i : SV_GroupIndex, uint id : SV_DispatchThreadID) {
  if (i == 0)
    Count = 0;
  GroupMemoryBarrierWithGroupSync();
  bool visible = id == 2 || id == 5 || id == 12 || id == 31;
  uint count = WaveActiveCountBits(visible), first = 0;
  if (WaveIsFirstLane())
    InterlockedAdd(Count, count, first);
  first = WaveReadLaneFirst(first);
  if (visible)
    Shared.survivors[first + WavePrefixCountBits(visible)] = id;
  if (i == 15)
    Shared.origin = float3(id, 0.5, 0.25);
  GroupMemoryBarrierWithGroupSync();
  DispatchMesh(Count, 1, 1, Shared);
  // expect mesh dispatches: 3 1 1  1 1 1
}

[outputtopology("line")]
[numthreads(1, 2, 1)]
void draw(uint3 thread : SV_GroupThreadID, uint group : SV_GroupID,
          in payload Payload given, out indices uint2 lines[1],
          out vertices Vertex ends[2]) {
  SetMeshOutputCounts(2, 1);
  ends[thread.y].position =
      thread.y ? float4(given.origin, 1) : float4(given.survivors[group], 0, 0, 1);
  lines[0] = uint2(1, 0);
  // expect mesh indices: 1 0  1 0  1 0  1 0
  // expect mesh SV_Position: 2.0 0.0 0.0 1.0   15.0 0.5 0.25 1.0
  // expect mesh SV_Position: 5.0 0.0 0.0 1.0   15.0 0.5 0.25 1.0
  // expect mesh SV_Position: 12.0 0.0 0.0 1.0  15.0 0.5 0.25 1.0
  // expect mesh SV_Position: 31.0 0.0 0.0 1.0  31.0 0.5 0.25 1.0
}
