// The result points into groupshared memory, so this compiles.
// RUN: %run-shader %s
// out: 4
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

struct S { int v[2]; int *data() { return v; } };
groupshared S g;
[numthreads(1, 1, 1)]
void main() { groupshared int *p = g.data(); p[1] = 4; Out[0] = g.v[1]; }
