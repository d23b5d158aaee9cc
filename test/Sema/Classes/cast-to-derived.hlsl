// A base can reach its derived class.
// RUN: %run-shader %s
// out: 18
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

template <class D> struct Shape { int twice() const { return 2 * static_cast<const D &>(*this).area(); } };
struct Square : Shape<Square> { int n; int area() const { return n * n; } };
[numthreads(1, 1, 1)]
void main() { Square s; s.n = In[3]; Out[0] = s.twice(); }
