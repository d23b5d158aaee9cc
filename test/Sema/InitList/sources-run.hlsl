// Flattening reads every address space, and works in templates and constants.
// RUN: %run-shader %s
#include "../Inputs/put.hlsli"

struct Pair { int a; float b; };
cbuffer Constants : register(b2) { Pair fixed; };
ConstantBuffer<Pair> buffer : register(b3);
StructuredBuffer<int2> pairs : register(t4);
groupshared Pair inGroup;
static const int2x2 Table = {1, int2(2, 3), 4};
static const Pair Rows[] = {Table};
// bind b2: 5 6.0
// bind b3: 7 8.0

static int calls = 0;
Pair nextPair() { Pair p = {++calls, calls * 10}; return p; }

template <typename T, typename U> T regroup(U from) {
  T to = {nextPair(), from};
  return to;
}

[numthreads(1, 1, 1)]
void main() {
  // out: 5 6 7 8  2 3 9 9
  int4 uniforms = {fixed, buffer};
  put(uniforms);
  inGroup = (Pair)In[9];
  int4 others = {pairs[1], inGroup};
  put(others);

  // out: 3 4  1 10 1 2  2 20 3 4
  put(int2(Rows[In[1]].a, Rows[1].b));
  put(regroup<int4>(Table[0]));
  put(regroup<int2x2>(Rows[1]));

  // An argument is read before the next one changes it.
  // out: 1 2 3 4  3 30 4
  int2 v = {In[1], In[2]};
  int4 ordered = {v, v += 2};
  put(ordered);
  put(int3(nextPair(), ++calls));
}
