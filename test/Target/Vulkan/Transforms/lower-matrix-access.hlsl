// Matrices that SPIR-V has no type for keep their place in memory.
// RUN: %run-shader %s
// out: 0 2 4 3 9 10 11 14 7
struct Matrices {
  column_major int2x3 ByColumns;
  row_major int2x3 ByRows;
  row_major int3x1 Column;
  int1x1 One;
};
StructuredBuffer<Matrices> In : register(t0);
RWStructuredBuffer<int> Out : register(u1);
StructuredBuffer<int> Index : register(t2);

void put(uint At, int3 Row) {
  for (uint I = 0; I < 3; ++I)
    Out[At + I] = Row[I];
}

[numthreads(1, 1, 1)]
void main() {
  int2x3 Whole = In[0].ByColumns;
  put(0, Whole[0]);
  Out[3] = In[0].ByColumns[Index[1]][Index[1]];
  put(4, In[0].ByRows[Index[1]]);
  Out[7] = In[0].Column[Index[2]][0];
  Out[8] = In[0].One[0][0] - 8;
}
