// RUN: %run-shader %s
// out: 1 2 2 1 2 3 4 5 1 2 3 4 5
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

struct Item { int id; double weight; };
struct Bag { Item items[2]; int count; };
void dump(Bag b, int at) {
  Out[at] = b.items[0].id; Out[at + 1] = b.items[0].weight;
  Out[at + 2] = b.items[1].id; Out[at + 3] = b.items[1].weight; Out[at + 4] = b.count;
}
void run() {
  Bag exact = {{1, 1.25}, {2, 2.25}, 3};
  Bag flat = {1, 2, 3, 4, 5};
  Bag odd = {{1, {2, 3}}, {4, 5}};
  int4 v = {In[1], In[2], In[3], In[4]};
  Bag spread = {v, 5};
  Out[0] = exact.items[0].id; Out[1] = exact.items[1].weight; Out[2] = flat.items[0].weight;
  dump(odd, 3);
  dump(spread, 8);
}

[numthreads(1, 1, 1)]
void main() { run(); }
