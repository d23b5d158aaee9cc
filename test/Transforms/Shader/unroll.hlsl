// RUN: %run-shader %s
// bind t2 r32f 4x1: 1.0 2.0 4.0 8.0
// out: 10 3 6 7 4
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);
Texture2D<float> Image : register(t2);

[numthreads(1, 1, 1)]
void main() {
  int Sum = 0;
  [unroll] for (int I = 0; I < 4; ++I)
    [unroll] for (int J = 0; J <= I; ++J)
      Sum += In[1];
  Out[0] = Sum;

  int K;
  [unroll] for (K = 0; K < 8 && In[K] < 3; ++K) {}
  Out[1] = K;

  // The inner loop stays.
  Sum = 0;
  [unroll] for (int L = 0; L < 3; ++L) {
    if (L == 1)
      continue;
    for (int M = 0; M < In[3]; ++M)
      Sum += M;
  }
  Out[2] = Sum;

  // An offset must be constant, so this loop is unrolled even at -Od.
  float Total = 0;
  for (int X = 0; X < 3; ++X)
    Total += Image.Load(int3(0, 0, 0), int2(X, 0));
  Out[3] = Total;

  // So must an offset on the way out of a loop.
  for (int Y = 0; Y < 4; ++Y) {
    if (In[Y] == 2) {
      Out[4] = Image.Load(int3(0, 0, 0), int2(Y, 0));
      break;
    }
  }
}
