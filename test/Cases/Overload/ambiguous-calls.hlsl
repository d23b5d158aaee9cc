// RUN: %run-shader %s
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

void two(int a, int b) {}
void two(float a, float b) {}
void run() {
  bool b = In[1];
  int i = In[1];
  float x = In[1];
  tan(b); // error
  two(i, x); // error
}

[numthreads(1, 1, 1)]
void main() { run(); }
