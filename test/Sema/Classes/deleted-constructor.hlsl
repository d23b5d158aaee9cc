// The deleted constructor is chosen, so this is an error.
// RUN: %run-shader %s
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

struct Id { int v; Id(float) = delete; };
[numthreads(1, 1, 1)]
void main() {
  Id a = Id(1.5); // error
  Out[0] = a.v;
}
