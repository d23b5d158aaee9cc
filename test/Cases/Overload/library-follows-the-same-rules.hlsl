// RUN: %run-shader %s
// flags: -enable-16bit-types
// out: 1 2 10 18
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

void run() {
  int one = 0x3C00 + In[0];
  uint two = 0x4000 + In[0];
  Out[0] = asfloat16(one); // warning
  Out[1] = asfloat16(two); // warning
  float x = In[2], y = In[3], z = In[4];
  Out[2] = fma(x, y, z); // warning
  double3 a = x, b = y;
  Out[3] = dot(a, b); // warning
}

[numthreads(1, 1, 1)]
void main() { run(); }
