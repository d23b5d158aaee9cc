// A switch stays one unless it has a single case or a case leaves the loop.
// RUN: %run-shader %s
// RUN: %clang_dxc -T cs_6_0 %s | grep "switch i32" | count 1
// out: 7 30 5
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

int leaves() {
  for (int I = 0; I != In[9]; ++I)
    switch (In[I]) {
    case 0:
    case 2: Out[2] += 2; break;
    case 3: return 7;
    default: Out[2] += 1;
    }
  return 0;
}

[numthreads(1, 1, 1)]
void main() {
  Out[0] = leaves();
  switch (In[2]) {
  case 1: Out[1] = 10; break;
  case 2: Out[1] = 30; break;
  }
  switch (In[3]) {
  case 4: Out[1] = 0;
  }
}
