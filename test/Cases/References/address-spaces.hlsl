// RUN: %run-shader %s
// out: 7 7 24 5 6
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

groupshared int tile[4];
cbuffer Constants : register(b2) { int4 first; int4 second; };
int fetchAdd(groupshared int &to, int v) { int old; InterlockedAdd(to, v, old); return old; }
int fetchAdd(hlsl_device int &to, int v) { int old; InterlockedAdd(to, v, old); return old; }
template <typename T> void bump(T &v) { v += 1; }
void run() {
  groupshared int &g = tile[In[1]];
  hlsl_device int &d = Out[2];
  const hlsl_constant int4 &c = second;
  g = In[7];
  Out[0] = fetchAdd(g, 4);
  d = 7;
  Out[1] = fetchAdd(d, 4);
  bump(d);
  bump(g);
  d += g;
  Out[3] = c.y;
  int local = c.y;
  bump(local);
  Out[4] = local;
}

[numthreads(1, 1, 1)]
void main() { run(); }
