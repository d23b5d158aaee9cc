// RUN: %run-shader %s
// out: 5 3 40 12
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

void swap(int &a, int &b) { int t = a; a = b; b = t; }
int &at(int (&a)[4], int i) { return a[i]; }
int twice(const int &v) { return 2 * v; }
void run() {
  int a = In[3], b = In[5];
  swap(a, b);
  int list[4] = {0, 0, 0, 0};
  int &slot = at(list, In[2]);
  slot = 40;
  Out[0] = a; Out[1] = b; Out[2] = list[2]; Out[3] = twice(a + 1);
}

[numthreads(1, 1, 1)]
void main() { run(); }
