// A deduced result takes the space of the object.
// RUN: %run-shader %s -- -Werror=hlsl-method-space
// out: 5
RWStructuredBuffer<uint> In : register(u0);
RWStructuredBuffer<uint> Out : register(u1);
struct Item { uint v; uint &word() { return v; } };
template <typename T> struct Box { T items[2]; auto &word() { return items[1].word(); } };
groupshared Box<Item> G;
[numthreads(1, 1, 1)]
void main() { G.word() = In[5]; Out[0] = G.items[1].v; }
