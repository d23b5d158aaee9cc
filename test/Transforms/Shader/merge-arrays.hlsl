// An array that is passed by value is copied only if either side changes.
// RUN: %run-shader %s
// RUN: %clang_dxc -T cs_6_0 -spirv -emit-llvm %s | FileCheck %s
// out: 4 9 6 7 1 50
// CHECK-COUNT-4: alloca [4 x i32]
// CHECK-NOT: alloca
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

int get(int List[4], int I) { return List[I]; }
int getAfterChange(int List[4], int &Original, int I) {
  Original = 50;
  return List[I];
}

[numthreads(1, 1, 1)]
void main() {
  int Squares[4];
  for (int I = 0; I < In[4]; ++I)
    Squares[I] = I * I;
  Out[0] = get(Squares, In[2]);
  Out[1] = get(Squares, In[3]);

  int Listed[4] = {In[5], In[6], 7, In[8]};
  Out[2] = get(Listed, In[1]);
  Out[3] = get(Listed, In[2]);

  int Changed[4] = {In[0], In[1], In[2], In[3]};
  Out[4] = getAfterChange(Changed, Changed[In[1]], In[1]);
  Out[5] = Changed[In[1]];
}
