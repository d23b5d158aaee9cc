// RUN: %run-shader %s
// dxil-spirv cannot translate: it lacks the operation IsNormal.
#include "Inputs/put.hlsli"

[numthreads(1, 1, 1)]
void main() {
  // NaN, infinity, 1 and 0.
  float4 f = asfloat(hide(uint4(0x7fc00000, 0xff800000, 0x3f800000, 0)));
  put(isnan(f)); put(isinf(f)); put(isfinite(f)); put(isnormal(f));
  // out: 1 0 0 0  0 1 0 0  0 0 1 1  0 0 1 0

  int2x2 m = hide(int2x2(0, 0, 3, 0));
  put(any(m)); put(all(m)); put(all(m + 1)); put(any(m[0])); put(any(f.z));
  // out: 1 0 1 0 1
  put(any(f.zw)); put(all(f.zw)); put(all(f.zw < 2));
  // out: 1 0 1

  bool4 a = hide(int4(0, 0, 1, 1)), b = hide(int4(0, 1, 0, 1));
  put(and(a, b)); put(or(a, b)); put(or(m, a.x));
  // out: 0 0 0 1  0 1 1 1  0 0 1 0
  put(select(b, 1.5, 2)); put(select(a.z, int2(1, 2), 7)); put(select(m, m, -1));
  // out: 2.0 1.5 2.0 1.5  1 2  -1 -1 3 -1
}
