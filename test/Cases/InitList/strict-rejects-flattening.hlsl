// RUN: %run-shader %s
// flags: -HV 202y
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

struct Item { int id; double weight; };
struct Bag { Item items[2]; int count; };
void run() {
  int4 v = 1;
  Bag a = {{1, {2, 3}}, {4, 5}}; // error
  Bag b = {v, 5}; // error
  Bag c = {{{1, 2}, {3, 4}}, 5};
}

[numthreads(1, 1, 1)]
void main() { run(); }
