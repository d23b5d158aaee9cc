// RUN: %run-shader %s
// flags: -enable-16bit-types
// out: 2 3 2 5
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

int pick(half h) { return 1; }
int pick(uint16_t u) { return 2; }
int pick(int16_t i) { return 3; }
int width(half3 v) { return 4; }
int width(float3 v) { return 5; }
int width(int3 v) { return 6; }
void run() {
  uint u = In[1];
  int i = In[2];
  double3 d = i;
  Out[0] = pick(u);
  Out[1] = pick(i);
  Out[2] = pick(0x01);
  Out[3] = width(d);
}

[numthreads(1, 1, 1)]
void main() { run(); }
