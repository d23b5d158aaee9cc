// RUN: cp %s %t.hlsl
// RUN: not hlsl-migrate --to 202y --check %t.hlsl
// RUN: hlsl-migrate --to 202y --fix %t.hlsl
// RUN: hlsl-migrate --to 202y --check %t.hlsl
// RUN: %run-shader %t.hlsl -- -HV 202y
// out: 11 14 12
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

struct Quad { float4 v; };
struct Twin { float4 v; };
void raise(inout float4 v) { v += 10; }
void raise(inout Quad q) { q.v += 10; }
void run() {
  float a[4] = {In[1], In[2], In[3], In[4]};
  Twin t = {a};
  raise((float4)a);
  if (In[1])
    raise((Quad)t);
  Out[0] = a[0]; Out[1] = a[3]; Out[2] = t.v.y;
}

[numthreads(1, 1, 1)]
void main() { run(); }
