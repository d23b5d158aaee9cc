// A shared header may declare what only ray tracing would use.
// RUN: %run-shader %s
// out: 7
RaytracingAccelerationStructure scenes[] : register(t0, space1);
RWStructuredBuffer<int> Out : register(u1);

[numthreads(1, 1, 1)]
void main() { Out[0] = 7; }
