// Computes on the GPU what host.cpp computes on the CPU.

#include "complex.h"

RWStructuredBuffer<math::Complex> Out : register(u1);

[numthreads(8, 1, 1)]
void main(uint index : SV_GroupIndex) { Out[index] = math::orbit(index); }
