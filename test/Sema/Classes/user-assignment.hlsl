// Array assignment and the inout write-back ("assigned from it") use the element's operator=.
// RUN: %run-shader %s
// out: 101 102
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

struct M { int v; M &operator=(const M &o) { v = o.v + 100; return *this; } };
void bump(inout M m) { m.v = 2; }
[numthreads(1, 1, 1)]
void main() {
  M a[2] = {1, 2}, b[2];
  b = a;
  Out[0] = b[0].v;
  bump(a[0]);
  Out[1] = a[0].v;
}
