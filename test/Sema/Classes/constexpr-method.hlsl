// A constexpr method may read its members.
// RUN: %run-shader %s
// out: 4
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

struct S { int v; constexpr int get() const { return v; } };
[numthreads(1, 1, 1)]
void main() { S s = {4}; Out[0] = s.get(); }
