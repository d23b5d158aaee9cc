// Indices that are known only at run time, in every shader model's operations.
// RUN: %run-shader %s
// RUN: %run-shader %s -- -T cs_6_0
// RUN: %run-shader %s -- -T cs_6_6
// targets: dxil
// out: 2 9 18 26 27 14 16 19 20
// Word i of each buffer holds i.
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

cbuffer Constants : register(b2) {
  int4 Vector;
  column_major int2x3 ByColumns;
  row_major int2x3 ByRows;
  int2 Pad;
  uint64_t Wide;
};
struct Item { int Pad; column_major int2x3 M; int Tail; uint64_t Wide; };
StructuredBuffer<Item> Items : register(t3);

[numthreads(1, 1, 1)]
void main() {
  int One = In[1], Two = In[2];
  Out[0] = Vector[Two];
  Out[1] = ByColumns[One][One];
  Out[2] = ByRows[In[0]][Two];
  Out[3] = (int)Wide;
  Out[4] = (int)(Wide >> 32);
  int3 Row = Items[One].M[One];
  Out[5] = Row.y;
  Out[6] = Items[One].M[One][Two];
  Out[7] = (int)(Items[One].Wide >> 32);
  Out[8] = Items[Two].Pad;
}
