// An init-capture may use `this` after `*this` in the same list.
// RUN: %run-shader %s
// out: 7
RWStructuredBuffer<uint> In : register(u0);
RWStructuredBuffer<uint> Out : register(u1);
struct S {
  uint v;
  uint f() { auto g = [*this, &c = this->v](auto n) { c += n; return c + v; }; return g(1u); }
};
[numthreads(1, 1, 1)]
void main() { S s = {In[3]}; Out[0] = s.f(); }
