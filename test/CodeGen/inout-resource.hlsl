// A global resource passed as `inout` is written through, and not assigned.
// RUN: %run-shader %s
// out: 4 5
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

void put(inout RWStructuredBuffer<int> to, int at, int v) { to[at] = v; }
void retarget(inout RWStructuredBuffer<int> buffer) { buffer = Out; }

[numthreads(1, 1, 1)]
void main() {
  put(Out, 0, In[4]);
  RWStructuredBuffer<int> local = In;
  retarget(local);
  local[1] = 5;
}
