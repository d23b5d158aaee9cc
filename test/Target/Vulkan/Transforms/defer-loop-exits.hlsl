// Each lane keeps what it read in its own last turn of a loop.
// RUN: %run-shader %s
// dxil-spirv cannot run: Mesa 22's lavapipe loses what a lane read before it left a loop.
// out: 0 3 6 9 12 15 18 21
// out: 1 4 7 10 13 16 19 22
// out: 0 1 2 3 4 5 5 5
// out: 0 2 4 6 8 10 12 14
RWStructuredBuffer<uint> In : register(u0);
RWStructuredBuffer<uint> Out : register(u1);
RWStructuredBuffer<uint> Counters : register(u2);

uint findInRows(uint Least) {
  for (uint Row = 0;; ++Row)
    for (uint Column = 0; Column < In[4]; ++Column) {
      uint Value = In[Row * 4 + Column];
      if (Value >= Least)
        return Value;
    }
}

[numthreads(8, 1, 1)]
void main(uint Lane : SV_GroupIndex) {
  uint I = 0;
  while (In[I] < Lane * 3)
    ++I;
  Out[Lane] = In[I];

  Out[8 + Lane] = findInRows(3 * Lane) + 1;

  uint Value;
  for (I = 0;; ++I) {
    Value = In[I];
    if (Value == Lane)
      break;
    Out[32] = 0;
    if (Value == In[5])
      break;
  }
  Out[16 + Lane] = Value;

  I = 0;
  do
    InterlockedAdd(Counters[Lane], 1, Value);
  while (I++ < Lane);
  Out[24 + Lane] = Value;
}
