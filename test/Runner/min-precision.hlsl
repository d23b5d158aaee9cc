// RUN: %run-shader %s
// RUN: %run-shader %s --target=dxil -- -T cs_6_0
// For DXIL, DXC writes accesses here that dxv or dxil-spirv refuses.
// RUN: %if dxc %{ %run-shader --compiler=dxc %s --target=spirv %}
// A minimum-precision value takes 32 bits in every kind of buffer. Before model
// 6.2, DXIL loads and stores it with a 16-bit overload all the same.
// bind b2: 1.5 2.5 -3 4
// in: 0.25 0.5 -7 9
// bind t3 rg32f: 8.0 16.0
// bind u4 r32i: -5 0
// out: 9.75 19.0 21 13  19.0 9.75 3 4
// expect u4: -5 15
struct Small { min16float2 f; min16int i; min16uint u; };
cbuffer Constants : register(b2) { Small Constant; };
RWStructuredBuffer<Small> In : register(u0);
RWStructuredBuffer<Small> Out : register(u1);
Buffer<min16float2> Typed : register(t3);
RWBuffer<min16int> Signed : register(u4);
groupshared min16float Shared[2];

[numthreads(2, 1, 1)]
void main(uint i : SV_GroupIndex) {
  min16float2 sum = Constant.f + In[0].f + Typed[0];
  Shared[i] = sum[i];
  GroupMemoryBarrierWithGroupSync();
  Out[i].f = min16float2(Shared[i], Shared[1 - i]);
  Out[i].i = i ? -Constant.i : Constant.i * In[0].i;
  Out[i].u = i ? Constant.u : Constant.u + In[0].u;
  if (i)
    Signed[1] = Signed[0] * Constant.i;
}
