// What DXC has too.
// RUN: %run-shader %s
// RUN: %run-shader %s -- -HV 2021
// RUN: %run-shader %s -- -fspv-use-vulkan-memory-model -fvk-use-gl-layout
// targets: spirv
// bind b4: 9 &u2 &u2+16
// bind u2: 1 0 &u2+16  2 0 &u2+32  3 0 0l
// out: 9 6 16 8 16 1 30 41 1 5
// expect u2: 41 5 _ _  20 0 _ _  30

struct Link {
  int value;
  uint count;
  vk::BufferPointer<Link> next;
};
typedef vk::BufferPointer<Link> LinkPointer;

// A pointer follows the scalar at once, where a struct would start a row.
cbuffer List : register(b4) {
  uint before;
  LinkPointer first;
  [[vk::aliased_pointer]] vk::BufferPointer<Link, 16> second;
};
RWStructuredBuffer<int> Out : register(u1);

void scale(inout int value) { value *= 10; }

[numthreads(1, 1, 1)]
void main() {
  Out[0] = before;
  int sum = 0;
  for (LinkPointer at = first; (uint64_t)at != 0; at = at.Get().next) {
    sum += at.Get().value;
    scale(at.Get().value);
  }
  Out[1] = sum;
  Out[2] = (uint64_t)second - (uint64_t)first;
  Out[3] = sizeof(first);
  Out[4] = sizeof(Link);
  Link empty = (Link)0;
  Out[5] = (uint64_t)empty.next == 0;
  Out[6] = LinkPointer((uint64_t)first + 32).Get().value;

  // A store through one pointer shows through another.
  vk::BufferPointer<int> alias = vk::reinterpret_pointer_cast<int>(first);
  int old = first.Get().value;
  alias.Get() = 41;
  Out[7] = first.Get().value;
  Out[8] = old == 10;
  InterlockedMax(first.Get().count, 5);
  Out[9] = first.Get().count;
}
