// Before HLSL 2021 nothing short-circuits, and structs convert to one another.
// RUN: %run-shader %s -- -HV 2018
#include "../Inputs/put.hlsli"

struct Pair { int a, b; };
struct Twin { int2 v; };
int select(int a, int b, int c) { return -1; }
void swap(inout Twin t) { t.v = t.v.yx; }

[numthreads(1, 1, 1)]
void main() {
  // out: 0 1  1 1  7 1
  int2 v = int2(In[0], In[1]);
  put((int2)(v && 2));
  put((int2)(v || v.yx));
  put(v ? v : 7);

  // out: 3
  int calls = 0;
  bool ignored = (In[0] && ++calls) ? ++calls : ++calls;
  put(calls);

  // out: 1 0
  Pair p = {v};
  swap(p);
  Twin t;
  t = p;
  put(t.v);
}
