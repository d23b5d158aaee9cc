// Computes on the GPU what host.cpp computes on the CPU. Each list is filled and
// sorted where it lies, in the buffer.

#include "roots.h"

RWStructuredBuffer<math::FixedVector<float, 3>> Out : register(u1);

[numthreads(8, 1, 1)]
void main(uint index : SV_GroupIndex) {
  math::solve(Out[index], 0.25f * index - 1, 2 - 0.6f * index);
}
