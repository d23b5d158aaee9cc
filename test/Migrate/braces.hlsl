// RUN: cp %s %t.hlsl
// RUN: not hlsl-migrate --to 202y --check %t.hlsl
// RUN: hlsl-migrate --to 202y --fix %t.hlsl
// RUN: grep -v ^// %t.hlsl | FileCheck %s
// RUN: hlsl-migrate --to 202y --check %t.hlsl
// RUN: %run-shader %t.hlsl -- -HV 202y
// out: 3 4 5 2 4
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

// CHECK{LITERAL}: Bag odd = {{{1, 2}, {3, 4}}, 5};
// CHECK{LITERAL}: Mixed m = {v.x, v.y, v.z, v.w};
struct Item { int id; double weight; };
struct Bag { Item items[2]; int count; };
struct Mixed { int a, b; half c, d; };
void run() {
  Bag odd = {{1, {2, 3}}, {4, 5}};
  float4 v = float4(In[1], In[2], In[3], In[4]);
  Mixed m = {v};
  Out[0] = odd.items[1].id; Out[1] = odd.items[1].weight; Out[2] = odd.count; Out[3] = m.b; Out[4] = m.d;
}

[numthreads(1, 1, 1)]
void main() { run(); }
