// RUN: cp %s %t.hlsl
// RUN: not hlsl-migrate --to 202y --check %t.hlsl
// RUN: hlsl-migrate --to 202y --fix %t.hlsl
// RUN: grep -v ^// %t.hlsl | FileCheck --check-prefix=becomes %s
// RUN: hlsl-migrate --to 202y --check %t.hlsl
// RUN: %run-shader %t.hlsl -- -HV 202y
// out: 1 2 8
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

// becomes: void twice(int &v)
static int counter;
int bump(inout int v) { int before = counter; v += 1; return before + counter - 1; }
void twice(inout int v) { v *= 2; }
void run() {
  counter = In[1];
  Out[0] = bump(counter);
  Out[1] = counter;
  int local = In[4];
  twice(local);
  Out[2] = local;
}

[numthreads(1, 1, 1)]
void main() { run(); }
