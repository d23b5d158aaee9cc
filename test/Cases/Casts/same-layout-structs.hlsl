// RUN: %run-shader %s
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

struct Quad { float4 v; };
struct Twin { float4 v; };
struct Row { float v[4]; };
struct Spelled { float a, b, c, d; };
void takesQuad(inout Quad q) {}
void takesVector(inout float4 v) {}
void run() {
  Twin t = {1, 2, 3, 4};
  Row r = {1, 2, 3, 4};
  Spelled s = {1, 2, 3, 4};
  int4 i = {1, 2, 3, 4};
  takesQuad((Quad)t); // error
  takesQuad(t); // error
  takesQuad((Quad)r); // error
  takesVector((float4)s); // error
  takesVector((float4)i); // error
  takesVector(i);
}

[numthreads(1, 1, 1)]
void main() { run(); }
