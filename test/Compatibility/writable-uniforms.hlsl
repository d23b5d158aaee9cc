// With -Gec a shader may assign to uniform data, and sees what it assigned.
// RUN: %run-shader %s -- -Gec
// RUN: not %clang_dxc -T cs_6_0 %s -fsyntax-only -Gec -HV 2021 2>&1 | FileCheck %s
// CHECK: warning: '-Gec' has no effect without '-HV 2016'
// bind b2: 1 2 3 4  5 0 0 0  6 0 0 0  7 8
// out: 1 11 2 30 5 7 42 8
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

struct Pair { int A, B; };
cbuffer Data : register(b2) { int X; int3 V; int Array[2]; Pair P; }
int readX() { return X; }
void set(out int R) { R = 42; }

[numthreads(1, 1, 1)]
void main() {
  Out[0] = readX();
  X += 10;
  Out[1] = readX();
  V.y = 30;
  int4 List = {V, 0};
  Out[2] = List.x;
  Out[3] = List.y;
  ++Array[In[1]];
  Out[4] = Array[0];
  Out[5] = Array[1];
  set(P.A);
  Pair Copy = P;
  Out[6] = Copy.A;
  Out[7] = P.B;
}
