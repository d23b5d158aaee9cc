// The iterators over an array stay pointers when a template is instantiated.
// RUN: %run-shader %s
// out: 3 5
RWStructuredBuffer<uint> In : register(u0);
RWStructuredBuffer<uint> Out : register(u1);
groupshared uint G[2];
template <typename T> uint local(T n) { uint list[2] = {1, 2}; for (uint x : list) n += x; return n; }
template <typename T> uint tile(T n) { for (auto &x : G) n += x; return n; }
[numthreads(1, 1, 1)]
void main() { G[0] = 2; G[1] = 3; Out[0] = local(In[0]); Out[1] = tile(In[0]); }
