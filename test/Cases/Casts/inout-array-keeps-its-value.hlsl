// RUN: %run-shader %s
// out: 13 4
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

void bump(inout int a[2]) { a[0] += 10; }
void run() {
  int a[2] = {In[3], In[4]};
  bump(a);
  Out[0] = a[0]; Out[1] = a[1];
}

[numthreads(1, 1, 1)]
void main() { run(); }
