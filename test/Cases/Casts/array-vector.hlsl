// RUN: %run-shader %s
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

void takesVector(inout float4 v) {}
void takesArray(inout float a[4]) {}
void run() {
  float a[4] = {1.xxxx};
  float4 v = 1;
  takesVector((float4)a); // error
  takesArray((float[4])v); // error
}

[numthreads(1, 1, 1)]
void main() { run(); }
