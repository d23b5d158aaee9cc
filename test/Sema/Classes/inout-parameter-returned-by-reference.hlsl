// An inout parameter is a temporary, so returning a reference to it warns.
// RUN: %run-shader %s
// out: 1
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

int &f(inout int a) { return a; } // warning
[numthreads(1, 1, 1)]
void main() { int x = In[1]; f(x) = 5; Out[0] = x; }
