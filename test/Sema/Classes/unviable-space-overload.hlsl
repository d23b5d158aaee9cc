// Only f(const int &) is viable for a local uint.
// RUN: %run-shader %s
// out: 2
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

int f(const int &) { return 2; }
int f(const groupshared int &) { return 1; }
[numthreads(1, 1, 1)]
void main() { uint x = In[1]; Out[0] = f(x); }
