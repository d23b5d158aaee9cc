// RUN: %run-shader %s
// out: 2 5 7 10
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

void scale(inout float4 v) { v *= 2.5; }
void run() {
  int4 i = {In[1], In[2], In[3], In[4]};
  scale(i);
  Out[0] = i.x; Out[1] = i.y; Out[2] = i.z; Out[3] = i.w;
}

[numthreads(1, 1, 1)]
void main() { run(); }
