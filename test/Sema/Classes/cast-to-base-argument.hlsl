// The note says "remove the cast".
// RUN: %run-shader %s
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

struct B { int a; };
struct D : B { int b; };
void f(inout B b) { b.a = 5; }
[numthreads(1, 1, 1)]
void main() {
  D d = {1, 2};
  f((B)d); // error
  Out[0] = d.a;
}
