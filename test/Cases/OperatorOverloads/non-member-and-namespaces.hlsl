// RUN: %run-shader %s
// out: 6 8 1 -3
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

namespace geo {
struct V { int x, y; };
V operator*(int s, const V &v) { V r = {s * v.x, s * v.y}; return r; }
bool operator==(const V &a, const V &b) { return a.x == b.x && a.y == b.y; }
}
geo::V operator-(const geo::V &v) { return -1 * v; }
void run() {
  geo::V v = {In[3], In[4]};
  geo::V w = 2 * v;
  Out[0] = w.x; Out[1] = w.y; Out[2] = w == 2 * v; Out[3] = (-v).x;
}

[numthreads(1, 1, 1)]
void main() { run(); }
