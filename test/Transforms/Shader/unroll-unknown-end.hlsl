// One exit is known to stay shut from some turn on, but the other ends the loop.
// RUN: %run-shader %s
// flags: -no-warnings
// out: 15
RWStructuredBuffer<uint> In : register(u0);
RWStructuredBuffer<uint> Out : register(u1);

[numthreads(1, 1, 1)]
void main() {
  uint Sum = 0;
  [unroll] for (uint I = 0; I < In[6]; ++I) {
    if (I < 3 && In[I] == 9)
      break;
    Sum += In[I];
  }
  Out[0] = Sum;
}
