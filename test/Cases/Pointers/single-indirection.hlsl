// RUN: %run-shader %s
// out: 9 6 4 10
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

struct P { int a, b; };
void add(int *to, int v) { *to += v; }
int *largest(int *a, int *b) { return *a > *b ? a : b; }
void run() {
  int x = In[4];
  P p = {In[1], In[2]};
  P *q = &p;
  add(&x, 5);
  q->a = 6;
  *largest(&q->b, &p.b) = 4;
  int list[4] = {1, 2, 3, 4}, sum = 0;
  for (int *it = &list[0]; it != &list[0] + In[4]; ++it) sum += *it;
  Out[0] = x; Out[1] = p.a; Out[2] = p.b; Out[3] = sum;
}

[numthreads(1, 1, 1)]
void main() { run(); }
