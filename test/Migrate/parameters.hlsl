// RUN: cp %s %t.hlsl
// RUN: hlsl-migrate --to 202y --fix %t.hlsl 2> %t.log
// RUN: grep -v '^ *//' %t.hlsl | FileCheck %s
// RUN: FileCheck --check-prefix=LEFT %s < %t.log
// RUN: hlsl-migrate --to 202y %t.hlsl | count 0
// RUN: %run-shader %s %t.hlsl
// out: 2 3 4 1 7 2 1 5 6
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);
groupshared int tile[2];
struct Pair { int a, b; };

// CHECK: void declared(int by, int &v);
void declared(in int by, in out int v);
// CHECK-NEXT: void declared(int by, int &v) {
void declared(in int by, inout int v) { v += by; }
// CHECK-NEXT: void fill(int (&values)[2]) {
void fill(out int values[2]) { values[0] = 3; values[1] = 4; }
// CHECK-NEXT: template <typename T> void exchange(T &x, T &y) {
template <typename T> void exchange(inout T x, inout T y) { T t = x; x = y; y = t; }
// CHECK-NEXT: void shared_only(groupshared int &v) {
void shared_only(inout int v) { v += 1; }

// LEFT: :[[@LINE+1]]:{{[0-9]+}}: left: a call converts its argument
void converted(inout float v) { v += 0.5; }
// LEFT: :[[@LINE+1]]:{{[0-9]+}}: left: a call passes a swizzle
void swizzled(inout int2 v) { v += 1; }
// LEFT-COUNT-2: :[[@LINE+1]]:{{[0-9]+}}: left: a call may pass one object twice
void twice(inout int a, inout int b) { a += 1; b += 1; }
// LEFT: :[[@LINE+1]]:{{[0-9]+}}: left: calls pass objects of different address spaces
void anywhere(inout int v) { v += 2; }
// LEFT: :[[@LINE+1]]:{{[0-9]+}}: left: a call passes memory that other threads can see
void waits(inout int v) { v += 1; GroupMemoryBarrierWithGroupSync(); }
// LEFT: :[[@LINE+1]]:{{[0-9]+}}: left: an inactive '#if' branch may use it
void unseen(inout int v) { v = 6; }
#define INOUT inout
// LEFT: :[[@LINE+1]]:{{[0-9]+}}: left: it is written in a macro
void hidden(INOUT int v) {}

// CHECK: void main(in uint index : SV_GroupIndex)
[numthreads(1, 1, 1)]
void main(in uint index : SV_GroupIndex) {
  int x = In[1], values[2];
  declared(1, x);
  fill(values);
  Pair p = {values[1], values[0]};
  exchange(p.a, p.b);
  Out[0] = x; Out[1] = p.a; Out[2] = p.b;

  x = 1;
  converted(x);
  Out[3] = x;
  int3 v = 6;
  swizzled(v.zy);
  Out[4] = v.z;
  twice(x, x);
  Out[5] = x;

  tile[0] = 0; tile[1] = 2;
  shared_only(tile[0]);
  anywhere(tile[1]);
  anywhere(x);
  waits(tile[1]);
  Out[6] = tile[0]; Out[7] = tile[1];
  unseen(x);
#ifdef OTHER
  unseen(v.x);
#endif
  hidden(x);
  Out[8] = x;
}
