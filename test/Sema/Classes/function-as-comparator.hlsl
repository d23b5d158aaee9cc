// An error that says to pass a lambda or an object with operator().
// RUN: %run-shader %s
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

bool less(int a, int b) { return a < b; }
template <class C> int apply(C c) { return c(1, 2); }
[numthreads(1, 1, 1)]
void main() { Out[0] = apply(less); } // error
