// A local copy of a table or of a constant buffer's array takes no memory.
// RUN: %run-shader %s
// RUN: %clang_dxc -T cs_6_0 -emit-llvm %s | FileCheck %s --implicit-check-not=alloca
// RUN: %clang_dxc -T cs_6_0 -emit-llvm -spirv %s | FileCheck %s --implicit-check-not=alloca
// out: 7 30 9 38 21
// CHECK: void @main
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);
cbuffer Constants : register(b2) {
  int4 Rows[4];
  row_major int4x4 Matrices[3];
};
static const int Table[3] = {10, 20, 30};

int third(int List[3], int I) { return List[I]; }
int4 row(int4 List[4], int I) { return List[I]; }
int cell(int4x4 List[3], int I, int J) { return List[I][J].z; }

[numthreads(1, 1, 1)]
void main() {
  int Primes[4] = {2, 3, 5, 7};
  Out[0] = Primes[In[3]];
  Out[1] = third(Table, In[2]);
  Out[2] = row(Rows, In[2]).y;
  Out[3] = cell(Matrices, In[1], In[1]);
  Out[4] = Matrices[0][In[1]].y;
}
