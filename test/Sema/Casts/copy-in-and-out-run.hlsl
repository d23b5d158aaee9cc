// `out` and `inout` with every kind of argument, in every address space.
// RUN: %run-shader %s
#include "../Inputs/put.hlsli"

struct Pair { int a; int b; };
struct All { int scalar; int4 vector; int2x2 matrix; int array[2]; Pair pair; };
struct Triple : Pair { int c; };
struct Adder { void operator()(inout float f) { f += 1.5; } };

static All inStatic;
groupshared All inGroup;
RWStructuredBuffer<All> inBuffer : register(u3);
RWBuffer<int> typed : register(u4);
// bind u4 r32i: 3

void grow(inout float s) { s *= 2.5; }
void grow(inout float2 v) { v *= 2.5; }
void grow(inout float2x2 m) { m *= 2.5; }
void grow(inout int a[2]) { a[0] += 10; }
void grow(inout Pair p) { p.b += 10; }
void set(out float2 v, out Pair p) { v = float2(7.5, 8.5); p.a = 5; p.b = 6; }

#define EXERCISE(x)                                                            \
  x = (All)In[3];                                                              \
  grow(x.scalar); grow(x.vector.wy); grow(x.vector[In[0]]);                    \
  grow(x.matrix); grow(x.matrix._m01_m10); grow(x.array); grow(x.pair);        \
  put(x.scalar); put(x.vector); put(x.matrix);                                 \
  put((int2)x.array); put((int2)x.pair);                                       \
  set(x.matrix[1], x.pair); put(x.matrix[1]); put((int2)x.pair);

void mark(inout RWBuffer<int> b) { b[0] = 9; }
int copies(inout int a, inout int b) { a += 1; return b; }

[numthreads(1, 1, 1)]
void main() {
  All local;
  // out: 7  7 7 3 7  7 17 17 7  13 3  3 13  7 8  5 6
  EXERCISE(local)
  // out: 7  7 7 3 7  7 17 17 7  13 3  3 13  7 8  5 6
  EXERCISE(inStatic)
  // out: 7  7 7 3 7  7 17 17 7  13 3  3 13  7 8  5 6
  EXERCISE(inGroup)
  // out: 7  7 7 3 7  7 17 17 7  13 3  3 13  7 8  5 6
  EXERCISE(inBuffer[0])

  // The argument is evaluated once.
  // out: 1  5 4
  int a[2] = {In[2], In[4]}, i = 0;
  grow(a[i++]);
  put(i);
  put((int2)a);

  // out: 1 12 3  7  2  1
  Triple t = {In[1], 2, 3};
  grow(t);
  put((int3)t);
  grow(typed[0]);
  put(typed[0]);
  Adder add;
  add(i);
  put(i);
  int same = In[1];
  put(copies(same, same));

  // out: 9
  mark(typed);
  put(typed[0]);
}
