// RUN: %run-shader %s -- -HV 2021
#include "../Inputs/put.hlsli"

struct Counter {
  int values[2];
  int get(int i) { return values[i]; }
  int get(float2 v) { return -1; }
  int bump() { return ++values[0]; }
  int operator[](int i) { return get(i) * 10; }
  int which() { return 1; }
  int which() const { return 2; }
};
cbuffer Constants : register(b2) { Counter fixed; };
ConstantBuffer<Counter> buffer : register(b3);

[numthreads(1, 1, 1)]
void main() {
  // out: 4 40 1 1 0  4 2
  put(fixed.get(In[1]));
  put(fixed[1]);
  put(fixed.bump());
  put(fixed.bump());
  put(fixed.get(0));
  put(buffer.get(1));
  put(buffer.which());
}
