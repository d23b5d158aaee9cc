// RUN: %run-shader %s
// out: 1 5 3 4 9
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

struct Base { int a; };
struct Packed : Base { uint lo : 4; uint hi : 28; };
struct View { RWStructuredBuffer<int> buffer; int offset; };
void run() {
  Packed p = {In[1], In[21], In[3]};
  View v = {In, 4};
  int3 back = {p};
  Out[0] = back.x; Out[1] = back.y; Out[2] = back.z; Out[3] = v.offset; Out[4] = v.buffer[9];
}

[numthreads(1, 1, 1)]
void main() { run(); }
