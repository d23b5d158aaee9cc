// A lambda may capture `*this` and not use it.
// RUN: %run-shader %s
// out: 4
RWStructuredBuffer<uint> In : register(u0);
RWStructuredBuffer<uint> Out : register(u1);
struct S {
  uint v;
  uint f() { auto g = [*this](auto n) mutable { return n + 1; }; return g(v); }
};
[numthreads(1, 1, 1)]
void main() { S s = {In[3]}; Out[0] = s.f(); }
