// RUN: %run-shader %s
// out: 1 2
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

static int counter;
int viaInout(inout int v) { v += 1; return counter; }
int viaReference(int &v) { v += 1; return counter; }
void run() {
  counter = In[1];
  Out[0] = viaInout(counter);
  counter = In[1];
  Out[1] = viaReference(counter);
}

[numthreads(1, 1, 1)]
void main() { run(); }
