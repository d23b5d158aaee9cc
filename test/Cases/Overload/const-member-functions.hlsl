// RUN: %run-shader %s
// out: 1 2 2
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

struct Cell {
  int v;
  int which() { return 1; }
  int which() const { return 2; }
};
cbuffer Constants : register(b2) { Cell shared_cell; };
void run() {
  Cell a = {0};
  const Cell b = {0};
  Out[0] = a.which(); Out[1] = b.which(); Out[2] = shared_cell.which();
}

[numthreads(1, 1, 1)]
void main() { run(); }
