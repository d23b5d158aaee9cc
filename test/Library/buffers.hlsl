// RUN: %run-shader %s
// RUN: %run-shader %s -- -HV 2021
// RUN: %run-shader %s -- -HV 202y
// bind t2 rg32f: 1.0 2.0 3.0 4.0 5.0 6.0
// bind u3 r32i: 1 2
// bind t4: 1 2.0 3.0  4 5.0 6.0
// bind u5: 0*6
#include "Inputs/put.hlsli"

struct Item { int id; float2 at; };
struct Settings { float2 scale; Item item; };
Buffer<float2> Typed : register(t2);
RWBuffer<int> Written : register(u3);
StructuredBuffer<Item> Items : register(t4);
RWStructuredBuffer<Item> Copies : register(u5);
// bind b6: 1.0 2.0 0 0 7 8.0 9.0
ConstantBuffer<Settings> Constants : register(b6);

[numthreads(1, 1, 1)]
void main() {
  uint count, stride;
  Typed.GetDimensions(count);
  put(count); put(Typed[1]); put(Typed.Load(2).y);
  // out: 3 3.0 4.0 6.0
  Written[0] += Written.Load(1);
  // expect u3: 3 2

  Items.GetDimensions(count, stride);
  put(count); put(stride); put(Items[1].at.y); put(Items.Load(0).at);
  // out: 2 12 6.0 2.0 3.0
  Copies[0] = Items[1];
  Copies[1] = Constants.item;
  // expect u5: 4 5.0 6.0  7 8.0 9.0

  Settings whole = Constants;
  put(Constants.scale.y); put(whole.item.id);
  // out: 2.0 7
}
