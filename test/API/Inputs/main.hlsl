#include "beside.hlsli"
#include "found.hlsli"
#include "beside.hlsli"

RWStructuredBuffer<uint> Out : register(u1);

[RootSignature("UAV(u1)")]
[numthreads(1, 1, 1)]
void main() { Out[0] = BESIDE + FOUND + DEEP; }
