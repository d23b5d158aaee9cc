// A member that a 202y list leaves out takes its default initializer or constructor, as in C++.
// RUN: %run-shader %s
// flags: -HV 202y
// out: 4 4 4 8
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

struct Material { int id; int roughness = 4; };
struct C { int v; C() : v(8) {} };
struct U { int k; C c; };
[numthreads(1, 1, 1)]
void main() {
  Material plain; Material braces{}; Material part = {1}; U u = {1};
  Out[0] = plain.roughness; Out[1] = braces.roughness; Out[2] = part.roughness; Out[3] = u.c.v;
}
