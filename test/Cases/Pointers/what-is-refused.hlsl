// RUN: %run-shader %s
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

groupshared int tile[4];
struct Node { int *next; }; // error
void run() {
  int x = 0;
  int *p = &x;
  int **pp = &p; // error
  int *fromInt = (int *)x; // error
  uint64_t toInt = (uint64_t)p; // error
  int *crossed = (int *)&tile[0]; // error
  float *punned = (float *)p; // error
  void *untyped = p; // error
  int *many[2]; // error
}

[numthreads(1, 1, 1)]
void main() { run(); }
