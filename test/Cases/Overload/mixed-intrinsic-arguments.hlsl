// RUN: %run-shader %s
// out: 6 3 9 2 12 4
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

void run() {
  float3 v = float3(In[2], In[3], In[4]);
  float t = 0.5 * In[1];
  Out[0] = (int)lerp(v, 10, t).x;
  Out[1] = (int)clamp(v, 0, 3).z;
  Out[2] = (int)round(pow(v, 2).y);
  Out[3] = (int)max(0, v).x;
  Out[4] = (int)dot(v.xz, 2);
  Out[5] = (int)sqrt(In[16]);
}

[numthreads(1, 1, 1)]
void main() { run(); }
