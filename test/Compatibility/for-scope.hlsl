// Before HLSL 2021 a `for` variable lives to the end of the enclosing block.
// RUN: %run-shader %s -- -HV 2018
// out: 3 5 4 2 9 6 1 2
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

int hidesParameter(int I) {
  for (int I = 0; I < In[2]; ++I) {}
  return I;
}

[numthreads(1, 1, 1)]
void main() {
  for (int I = 0; I < In[3]; ++I) {}
  Out[0] = I;
  for (I = 0; I < In[5]; ++I) {}
  Out[1] = I;

  int J = 7;
  [unroll] for (int J = 0; J < 4; ++J) {}
  Out[2] = J;
  Out[3] = hidesParameter(8);

  // A later declaration replaces it in turn.
  int2 I = {8, 9};
  Out[4] = I.y;

  int K = 6;
  { for (int K = 0; K < In[2]; ++K) {} }
  if (In[1])
    for (int K = 0; K < In[2]; ++K) {}
  Out[5] = K;

  for (int A = 0, B = 3; A < In[1]; ++A) --B;
  Out[6] = A;
  Out[7] = B;
}
