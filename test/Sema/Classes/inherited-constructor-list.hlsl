// A list goes to inherited constructors, whatever fields follow them.
// RUN: %run-shader %s
// out: 34 9 34 9
RWStructuredBuffer<uint> In : register(u0);
RWStructuredBuffer<uint> Out : register(u1);
struct Base { uint v; Base(uint a, uint b = 7) : v(10 * a + b) {} };
struct D : Base { uint w = 9; using Base::Base; };
[numthreads(1, 1, 1)]
void main() { D a = {In[3], In[4]}; D b{In[3], In[4]}; Out[0] = a.v; Out[1] = a.w; Out[2] = b.v; Out[3] = b.w; }
