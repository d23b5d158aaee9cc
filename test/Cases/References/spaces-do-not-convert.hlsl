// RUN: %run-shader %s
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

groupshared int tile[4];
cbuffer Constants : register(b2) { int limit; };
void local(int &v) {}
void inGroup(groupshared int &v) {}
int read(const int &v) { return v; }
void run() {
  int x = 0;
  local(tile[0]); // error
  local(Out[0]); // error
  local(limit); // error
  inGroup(x); // error
  inGroup(Out[0]); // error
  const int &stale = tile[0]; // error
  x = read(tile[0]) + read(Out[0]) + read(limit);
}

[numthreads(1, 1, 1)]
void main() { run(); }
