// RUN: %run-shader %s
// RUN: %if dxc %{ %run-shader --compiler=dxc --target=dxil %s %}
// RUN: %if dxc %{ %run-shader --link-compiler=dxc --target=dxil %s %}
// Calls within a library and into another, from lanes that diverge.
// targets: dxil
// profile: lib_6_3
// link: Inputs/exports.hlsl
#include "Inputs/log.hlsli"

struct Pair { float3 v; int n; };
float3 scale(float3 v, inout float2 sum, Pair pair, float2x3 m);
uint lanesHere();
void fill(out int values[3], bool negate);

[noinline] uint twice(uint x) { return x > 2 ? x * 2 : lanesHere(); }

[shader("compute")]
[numthreads(4, 1, 1)]
void main(uint lane : SV_GroupIndex) {
  put(twice(lane));
  put(lanesHere());
  // out: 13 13 13 6  14*4
  if (lane != 1)
    return;
  float2 sum = 10;
  Pair pair = {100, 200, 300, 2};
  put(scale(float3(1, 2, 3), sum, pair, float2x3(1, 2, 3, 4, 5, 6)));
  put(sum);
  // out: 108.0 211.0 314.0  11.0 12.0
  int values[3];
  fill(values, true);
  put(values[lane + 1]);
  // out: -2
}
