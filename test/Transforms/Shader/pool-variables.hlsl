// A pointer to any of many variables becomes an index.
// RUN: %run-shader %s
// RUN: %clang_dxc -T cs_6_0 -emit-llvm %s | FileCheck %s
// out: 101 202 303 4 5 206
// CHECK: addrspace(3) global [20 x i32]
// CHECK: alloca [21 x i32]
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

#define FIVE(M, N) M(N##0) M(N##1) M(N##2) M(N##3) M(N##4)
#define TWENTY(M) FIVE(M, 1) FIVE(M, 2) FIVE(M, 3) FIVE(M, 4)

#define GLOBALS(N) static int Static##N = 200; groupshared int Shared##N;
TWENTY(GLOBALS)

[numthreads(1, 1, 1)]
void main() {
  int Spare = 0;
  int *P = &Spare, *Q = nullptr;
  groupshared int *S = nullptr;
#define CHOOSE(N)                                                              \
  int Local##N = 100;                                                          \
  Shared##N = 300;                                                             \
  if (In[N] == 23) { P = &Local##N; Q = &Static##N; S = &Shared##N; }
  TWENTY(CHOOSE)
  *P += 1;
  *Q += 2;
  *S += 3;
  Out[0] = Local23;
  Out[1] = Static23;
  Out[2] = Shared23;
  Out[3] = Local24 - 96;
  Out[4] = Spare + 5;
  Out[5] = Static10 + 6;
}
