// What an array held before it was overwritten does not keep it in memory.
// RUN: %run-shader %s
// RUN: %clang_dxc -T cs_6_0 -emit-llvm %s | FileCheck %s --implicit-check-not=alloca
// RUN: %clang_dxc -T cs_6_0 -emit-llvm -spirv %s | FileCheck %s --implicit-check-not=alloca
// bind b2: 0..511
// out: 0 9 161 30 13
// CHECK: void @main
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);
cbuffer Constants : register(b2) { int4 Rows[72]; };

struct Table { int4 Cells[72]; };
static Table Later;
static const int4 Reshaped[24][3] = (int4[24][3])Rows;

[numthreads(1, 1, 1)]
void main() {
  Out[0] = Later.Cells[In[2]].y;
  Later.Cells = Rows;
  Out[1] = Later.Cells[In[2]].y;
  Out[2] = Reshaped[In[13]][1].y;

  int Steps[5] = {10, 20, 30, 40, 50};
  Out[3] = Steps[In[2]];
  int Column[5] = {Rows[0].y, Rows[1].y, Rows[2].y, Rows[3].y, Rows[4].y};
  Steps = Column;
  Out[4] = Steps[In[3]];
}
