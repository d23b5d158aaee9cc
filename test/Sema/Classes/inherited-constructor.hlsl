// Inherited constructors work.
// RUN: %run-shader %s
// out: 12
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

struct B { int v; B(int a, int b) : v(a * b) {} };
struct D : B { using B::B; };
[numthreads(1, 1, 1)]
void main() { D d(In[3], 4); Out[0] = d.v; }
