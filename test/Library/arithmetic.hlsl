// RUN: %run-shader %s
#include "Inputs/put.hlsli"

[numthreads(1, 1, 1)]
void main() {
  float3 f = hide(float3(-2.5, 0, 1.25));
  int3 i = hide(int3(-7, 0, 5));
  uint2 u = hide(uint2(0xfffffff0, 0));

  put(abs(f)); put(abs(i)); put(abs(u));
  // out: 2.5 0.0 1.25  7 0 5  0xfffffff0 0
  put(sign(f)); put(sign(i)); put(sign(u));
  // out: -1 0 1  -1 0 1  1 0
  put(min(f, 1)); put(min(i, 1)); put(min(u, 1));
  // out: -2.5 0.0 1.0  -7 0 1  1 0
  put(max(f, 1)); put(max(i, 1)); put(max(u, 1));
  // out: 1.0 1.0 1.25  1 1 5  0xfffffff0 1
  put(clamp(f, -1, 1)); put(clamp(i, -1, 1)); put(clamp(u, 2, 9));
  // out: -1.0 0.0 1.0  -1 0 1  9 2
  put(saturate(f / 2));
  // out: 0.0 0.0 0.625
  put(mad(f, 2, 1)); put(mad(i, 2, 1)); put(mad(u, 2, 1));
  // out: -4.0 1.0 3.5  -13 1 11  0xffffffe1 1
  put(rcp(f.xz)); put(fmod(f, 0.75)); put(fmod(f.z, -0.75));
  // out: -0.4 0.8  -0.25 0.0 0.5  0.5
  put(lerp(f, 10, 0.25)); put(step(0, f)); put(smoothstep(-1, 3, f));
  // out: 0.625 2.5 3.4375  0.0 1.0 1.0  0.0 0.15625 0.59326

  float3 r = hide(float3(-2.5, 1.5, 1.25));
  put(floor(r)); put(ceil(r)); put(trunc(r)); put(round(r)); put(frac(r));
  // out: -3.0 1.0 1.0  -2.0 2.0 2.0  -2.0 1.0 1.0  -2.0 2.0 1.0  0.5 0.5 0.25
  int3 whole;
  put(modf(r, whole)); put(whole);
  // out: -0.5 0.5 0.25  -2 1 1

  float x = hide(16.0);
  put(sqrt(x)); put(rsqrt(x)); put(pow(x, 0.75)); put(pow(-x, 2));
  // out: 4.0 0.25 8.0 256.0
  put(exp(x / 16)); put(exp2(x)); put(log(x)); put(log2(x)); put(log10(x));
  // out: 2.71828 65536.0 2.77259 4.0 1.20412
  put(ldexp(f.xz, 3));
  // out: -20.0 10.0
  float3 exponent;
  put(frexp(f, exponent)); put(exponent);
  // dxil out: 0.625 0.0 0.625  2.0 0.0 1.0
  // spirv out: -0.625 0.0 0.625  2.0 0.0 1.0
}
