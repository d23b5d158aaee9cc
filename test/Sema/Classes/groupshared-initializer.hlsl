// A warning that these initializers do not run.
// RUN: %validate-shader %s
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

struct Stack { int n = 0; int d[4]; };
groupshared Stack s; // warning
groupshared int k = 3; // warning
[numthreads(1, 1, 1)]
void main() { Out[0] = s.n; Out[1] = k; }
