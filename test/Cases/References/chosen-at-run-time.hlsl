// RUN: %run-shader %s
// out: 1 20 3 30
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

static int global = 0;
int &larger(int &a, int &b) { return a > b ? a : b; }
void run() {
  int x = In[1], list[2] = {In[2], In[3]};
  larger(x, list[In[0]]) = 20;
  global = In[9];
  larger(global, x) = 30;
  Out[0] = x; Out[1] = list[0]; Out[2] = list[1]; Out[3] = global;
}

[numthreads(1, 1, 1)]
void main() { run(); }
