// An element with constructors is constructed.
// RUN: %run-shader %s
// out: 1 1 2 4
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

struct Iv { int lo, hi; Iv(int a) : lo(a), hi(a) {} Iv(int a, int b) : lo(min(a, b)), hi(max(a, b)) {} };
[numthreads(1, 1, 1)]
void main() {
  Iv top = {5, 1};
  Iv a[2] = {{5, 1}, {7, 2}};
  Iv n[] = {1, 2, 3, 4};
  Out[0] = top.lo; Out[1] = a[0].lo; Out[2] = a[1].lo; Out[3] = sizeof(n) / sizeof(Iv);
}
