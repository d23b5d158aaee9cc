// Libraries share resources by name, keep their own statics, and call back.
// DEFINE: %{run} = run-shader --compiler=%S/Inputs/link.sh %s
// RUN: %{run}
// RUN: env LIBRARY=lib_6_6 %{run}
// RUN: %if dxc %{ env CALLER=dxc %{run} && env CALLEE=dxc LIBRARY=lib_6_6 %{run} %}
// targets: dxil
// profile: cs_6_6
// bind b2: 100 200
// bind t3 r32f 1x1: 0.5
// bind t5 r32f 1x1: 1.5
// bind t6 r32f 1x1: 2.5
RWStructuredBuffer<uint> Out : register(u1);
cbuffer Settings : register(b2) { uint Start, Step; };
Texture2D<float> Single : register(t3);
Texture2D<float> Many[2] : register(t5);

uint next();
uint twice();
void bump();
uint rotate(uint lane);
float fetch(uint index);

#ifdef CALLEE
static uint Counter = Start;
static const uint Table[] = {3, 5, 7, 11};
groupshared uint Shared[4];

export uint next() { return Counter += Step; }
export uint twice() {
  bump();
  bump();
  return next();
}
export uint rotate(uint lane) {
  Shared[lane] = Table[lane];
  GroupMemoryBarrierWithGroupSync();
  return Shared[(lane + 1) % 4] + WaveActiveCountBits(true);
}
export float fetch(uint index) {
  Out[11] = 42;
  return Many[index][uint2(0, 0)] + Single[uint2(0, 0)];
}
#else
static uint Bumps = 10;
export void bump() { ++Bumps; }

[shader("compute")] [numthreads(4, 1, 1)]
void main(uint lane : SV_GroupIndex) {
  Out[lane] = rotate(lane);
  // out: 9 11 15 7
  if (lane != 1)
    return;
  Out[4] = next();
  Bumps += Start;
  Out[5] = twice();
  Out[6] = Bumps;
  Out[11] = 1;
  Out[7] = asuint(fetch(lane) + Single[uint2(0, 0)]);
  Out[8] = Out[11];
  // out: 300 500 112 3.5 42
}
#endif
