// T's member operators work on a ConstantBuffer<T>, as its methods and non-member operators do.
// RUN: %run-shader %s
// bind b2: 5 6
// out: 6 5
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

struct S { int2 d; int operator[](int i) const { return d[i]; } int operator+(int i) const { return d[i]; } };
ConstantBuffer<S> C : register(b2);
[numthreads(1, 1, 1)]
void main() { Out[0] = C[1]; Out[1] = C + 0; }
