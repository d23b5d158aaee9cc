// A local copy of a table or of a constant buffer's array takes no memory.
// RUN: %run-shader %s
// RUN: %clang_dxc -T cs_6_0 -emit-llvm %s | FileCheck %s --implicit-check-not=alloca
// RUN: %clang_dxc -T cs_6_0 -emit-llvm -spirv %s | FileCheck %s --implicit-check-not=alloca
// out: 7 30 9 38 21 7 14 5 9 302 6 59 23
// bind b5: 0..511
// CHECK: void @main
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);
cbuffer Constants : register(b2) {
  int4 Rows[4];
  row_major int4x4 Matrices[3];
};
struct Record { int Tag; int Values[4]; };
StructuredBuffer<Record> Records : register(t3);
ByteAddressBuffer Bytes : register(t4);
cbuffer Skin : register(b5) { row_major int4x4 Bones[32]; };
static const int Table[3] = {10, 20, 30};

int third(int List[3], int I) { return List[I]; }
int4 row(int4 List[4], int I) { return List[I]; }
int cell(int4x4 List[3], int I, int J) { return List[I][J].z; }

int bone(int4x4 List[32], int I, int J) { return List[I][J].z; }
int twice(int X) { return 2 * X; }
static int Computed[4] = {twice(0), twice(1), twice(2), twice(3)};

[numthreads(1, 1, 1)]
void main() {
  int Primes[4] = {2, 3, 5, 7};
  Out[0] = Primes[In[3]];
  Out[1] = third(Table, In[2]);
  Out[2] = row(Rows, In[2]).y;
  Out[3] = cell(Matrices, In[1], In[1]);
  Out[4] = Matrices[0][In[1]].y;
  int Unpacked[16] = (int[16])Rows;
  Out[5] = Unpacked[In[7]];
  Record Structured = Records[In[2]];
  Out[6] = Structured.Values[In[3]];
  Record Raw = Bytes.Load<Record>(In[8]);
  Out[7] = Raw.Values[In[2]];
  int Backwards[3] = {Rows[3].y, Rows[2].y, Rows[1].y};
  Out[8] = Backwards[In[1]];
  Out[9] = bone(Bones, In[18], In[3]);
  Out[10] = Computed[In[3]];
  struct Pair { int4 Skipped; int4 Kept[3]; } Pairs[4];
  Pairs = (Pair[4])(int4x4[4])Bones;
  Out[11] = Pairs[In[3]].Kept[In[1]].w;
  Out[12] = Pairs[In[2] - 1].Kept[0].w;
}
