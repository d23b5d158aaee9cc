// RUN: %run-shader %s
// out: 2 4 1 2 3 4 5 6
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

void run() {
  float2x3 m = {In[1], In[2], In[3], In[4], In[5], In[6]};
  int a[] = {m};
  Out[0] = m[0][1]; Out[1] = m[1][0];
  for (int i = 0; i < 6; ++i) Out[2 + i] = a[i];
}

[numthreads(1, 1, 1)]
void main() { run(); }
