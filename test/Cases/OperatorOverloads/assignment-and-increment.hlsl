// RUN: %run-shader %s
// out: 8 8 9 1
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

struct Counter {
  int v;
  Counter &operator=(int x) { v = x; return this; }
  Counter &operator+=(const Counter &o) { v += o.v; return *this; }
  Counter &operator++() { ++this->v; return this; }
  Counter operator++(int) { Counter old = this; ++v; return old; }
};
void run() {
  Counter a = {0}, b = {In[2]};
  ((a = In[3]) += b) += b;
  Out[0] = (++a).v; Out[1] = (a++).v; Out[2] = a.v; Out[3] = b.v == 2;
}

[numthreads(1, 1, 1)]
void main() { run(); }
