// arrays are values (expressions.md), so auto copies, as it does for a template's T and an array parameter.
// RUN: %run-shader %s
// out: 1 1
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

template <class T> void change(T c) { c[0] = 9; }
[numthreads(1, 1, 1)]
void main() {
  int a[3] = {1, 2, 3};
  change(a);
  Out[0] = a[0];
  auto c = a;
  c[0] = 9;
  Out[1] = a[0];
}
