// DXC's linker joins our libraries with each other and with its own. It fails
// on the other tests here even if DXC compiles both halves.
// REQUIRES: dxc
// DEFINE: %{run} = LINKER=dxc run-shader --compiler=%S/Inputs/link.sh %s
// RUN: env %{run} && env CALLER=dxc %{run} && env CALLEE=dxc %{run}
// targets: dxil
// profile: cs_6_0
// bind b2: 100 200
// bind t3 r32f 1x1: 4.0
RWStructuredBuffer<uint> In : register(u0), Out : register(u1);
cbuffer Settings : register(b2) { uint Start, Step; };
Texture2D<float> Map : register(t3);
uint fetch();
struct Item { float3 v; bool on; int list[2]; };
Item change(Item copy, inout Item kept, out float2 corner);
float sum(float2x3 m, bool negate);
void reverse(int from[3], out int to[3]);

#ifdef CALLEE
export Item change(Item copy, inout Item kept, out float2 corner) {
  kept.on = !kept.on;
  corner = copy.v.zx;
  copy.list[1] += 5;
  return copy;
}
export float sum(float2x3 m, bool negate) { return negate ? -m._12 - m._23 : m._11; }
export void reverse(int from[3], out int to[3]) {
  to[0] = from[2], to[1] = from[1], to[2] = from[0];
}
export uint fetch() { return Start + In[2] + Map[uint2(0, 0)]; }
#else
[shader("compute")] [numthreads(1, 1, 1)]
void main() {
  uint one = In[1];
  Item item = {one, 2, 3, false, 4, 5}, kept = item;
  float2 corner;
  Out[0] = change(item, kept, corner).list[1];
  Out[1] = kept.on;
  Out[2] = corner.x * 10 + corner.y;
  Out[3] = -sum(float2x3(one, 2, 3, 4, 5, 6), one);
  int from[3] = {one, 2, 3}, to[3];
  reverse(from, to);
  Out[4] = to[0] * 10 + to[2];
  Out[5] = fetch() + Step + Map[uint2(0, 0)];
  // out: 10 1 31 8 31 310
}
#endif
