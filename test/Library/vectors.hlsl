// RUN: %run-shader %s
#include "Inputs/put.hlsli"

[numthreads(1, 1, 1)]
void main() {
  float3 a = hide(float3(3, 0, -4)), b = hide(float3(1, 2, 2));
  put(dot(a, b)); put(dot(int3(a), int3(b))); put(dot(uint3(b), 2)); put(dot(a.x, 2));
  // out: -5.0 -5 10 6.0
  put(cross(a, b));
  // out: 8.0 -10.0 6.0
  put(length(a)); put(length(a.z)); put(distance(a, b)); put(distance(a.z, 1));
  // out: 5.0 4.0 6.63325 5.0
  put(normalize(a)); put(normalize(a.z));
  // out: 0.6 0.0 -0.8 -1.0

  float2 down = hide(float2(0.6, -0.8)), up = hide(float2(0, 1));
  put(reflect(down, up)); put(reflect(down.y, up.y));
  // out: 0.6 0.8 0.8
  put(refract(down, up, 0.5)); put(refract(down, up, 2)); put(refract(-up.y, up.y, 0.5));
  // out: 0.3 -0.95394 0.0 0.0 -1.0
  put(faceforward(a.xz, down, up)); put(faceforward(a.x, up.y, up.y));
  // out: 3.0 -4.0 -3.0
  put(lit(a.x, b.y, 3)); put(lit(a.z, b.y, 3)); put(lit(a.x, a.z, 3).z);
  // out: 1.0 3.0 8.0 1.0  1.0 0.0 0.0 1.0  0.0
  put(dst(b.xyzz, a.xxzx));
  // out: 1.0 6.0 2.0 3.0
}
