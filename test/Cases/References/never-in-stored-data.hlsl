// RUN: %run-shader %s
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

struct Holder { int &r; }; // error
static int value;
static int &global = value; // error
cbuffer Constants : register(b2) { int &c; }; // error
RWStructuredBuffer<int &> refs : register(u3); // error
void run() {}

[numthreads(1, 1, 1)]
void main() { run(); }
