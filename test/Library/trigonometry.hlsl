// RUN: %run-shader %s
// tolerance: 1e-3
#include "Inputs/put.hlsli"

[numthreads(1, 1, 1)]
void main() {
  float x = hide(0.5);
  put(sin(x)); put(cos(x)); put(tan(x));
  // out: 0.47943 0.87758 0.54630
  put(asin(x)); put(acos(x)); put(atan(x));
  // out: 0.52360 1.04720 0.46365
  put(sinh(x)); put(cosh(x)); put(tanh(x));
  // out: 0.52110 1.12763 0.46212
  put(atan2(hide(float4(1, 1, -1, -1)), hide(float4(1, -1, -1, 0))));
  // out: 0.78540 2.35619 -2.35619 -1.57080
  float2x1 s, c;
  sincos(float2x1(x, -x), s, c);
  put(s); put(c);
  // out: 0.47943 -0.47943 0.87758 0.87758
  put(degrees(x)); put(radians(180 * x));
  // out: 28.648 1.57080
}
