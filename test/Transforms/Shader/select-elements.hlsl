// On DirectX a short array stays in registers, unless it has many accesses.
// RUN: %run-shader %s
// RUN: %clang_dxc -T cs_6_0 -emit-llvm %s | FileCheck %s --implicit-check-not=alloca
// out: 12 9 3 50 5
// CHECK: %Busy{{[0-9]*}} = alloca [4 x i32]
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

[numthreads(1, 1, 1)]
void main() {
  int3x2 Matrix = int3x2(In[1], In[2], In[3], In[4], In[5], In[6]) * 3;
  Out[0] = Matrix[In[1]].y;
  Out[1] = Matrix[In[1]].x;

  int Short[3] = {In[3], In[4], In[5]};
  Short[In[1]] = 50;
  Out[2] = Short[0];
  Out[3] = Short[1];

  int Busy[4] = {In[1], 0, 0, 0};
  [unroll] for (int I = 0; I != 9; ++I)
    Busy[In[I] % 4] += 1;
  Out[4] = Busy[In[0]] + 1;
}
