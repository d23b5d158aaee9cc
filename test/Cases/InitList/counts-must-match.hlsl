// RUN: %run-shader %s
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

struct Item { int id; double weight; };
struct Bag { Item items[2]; int count; };
void run() {
  Bag a = {}; // error
  Item b = {0}; // error
  Bag c = {{{0}}, 0}; // error
  Bag d = {{0}, 0}; // error
  Item e = {1.xxx}; // error
  int f[] = {}; // error
  Item g[] = {1, 2, 3}; // error
  Item h = {Out, 1}; // error
}

[numthreads(1, 1, 1)]
void main() { run(); }
