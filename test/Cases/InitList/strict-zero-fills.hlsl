// RUN: %run-shader %s
// flags: -HV 202y
// out: 7 0 0 0 0
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

struct Item { int id; double weight; };
struct Bag { Item items[2]; int count; };
void run() {
  Bag a = {{{In[7]}}};
  Bag b = {};
  Out[0] = a.items[0].id; Out[1] = a.items[0].weight; Out[2] = a.items[1].id; Out[3] = a.count; Out[4] = b.count;
}

[numthreads(1, 1, 1)]
void main() { run(); }
