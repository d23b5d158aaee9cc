// Walks a search tree whose nodes are linked by device addresses, on Vulkan.
// Get() gives a reference into device memory, so methods, range-for and atomics
// run in place, and `record` serves a node and a structured buffer alike.
//
// targets: spirv
//
// The root has key 50 and lies in u2; its children 20 and 70 lie in u3.
// bind b4: &u2
// bind u2: 50 0  1 2  &u3 &u3+32
// bind u3: 20 0  3 4  0l  0l
// bind u3: 70 0  5 6  0l  0l
//
// Four threads look for these keys; each gets its node's weight, or 0:
// in: 70 20 70 99
// out: 11 7 11 0
//
// The nodes count their hits, and a structured buffer counts the misses:
// expect u3: 20 1  3 4  0l 0l
// expect u3: 70 2  5 6  0l 0l
// bind u5: 0 0  0 0  0l 0l
// expect u5: 0 1

struct Node {
  uint key;
  uint hits;
  uint weights[2];
  vk::BufferPointer<Node> children[2];

  uint weight() const {
    uint sum = 0;
    for (uint each : weights)
      sum += each;
    return sum;
  }
};

cbuffer Tree : register(b4) { vk::BufferPointer<Node> root; };
RWStructuredBuffer<uint> Keys : register(u0);
RWStructuredBuffer<uint> Out : register(u1);
RWStructuredBuffer<Node> Missing : register(u5);

hlsl_device Node &find(uint key) {
  vk::BufferPointer<Node> at = root;
  while (at) {
    hlsl_device Node &node = at.Get();
    if (node.key == key)
      return node;
    at = node.children[key > node.key];
  }
  return Missing[0];
}

uint record(hlsl_device Node &node) {
  InterlockedAdd(node.hits, 1);
  return node.weight();
}

[numthreads(4, 1, 1)]
void main(uint index : SV_GroupIndex) {
  Out[index] = record(find(Keys[index]));
}
