// RUN: %run-shader %s
// flags: -HV 2021
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

void byRef(int &v) {} // error
void run() {}

[numthreads(1, 1, 1)]
void main() { run(); }
