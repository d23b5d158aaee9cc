// All three objects are groupshared, so the atomic overload runs.
// RUN: %run-shader %s
// out: 8 8 8
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

void add(int &to, int v) { to += v; }
void add(groupshared int &to, int v) { InterlockedAdd(to, v); }
struct Histogram {
  int d[3];
  int &operator[](int i) { return d[i]; }
  void count() { add(d[2], 1); }
};
groupshared Histogram h;
[numthreads(8, 1, 1)]
void main(uint i : SV_GroupIndex) {
  if (i < 3) h.d[i] = 0;
  GroupMemoryBarrierWithGroupSync();
  add(h.d[0], 1);
  add(h[1], 1);
  h.count();
  GroupMemoryBarrierWithGroupSync();
  if (i < 3) Out[i] = h.d[i];
}
