// RUN: %verify %s -enable-16bit-types -verify-ignore-unexpected=note
// RUN: %verify %s -enable-16bit-types -verify-ignore-unexpected=note -HV 2021
// RUN: %verify %s -enable-16bit-types -verify-ignore-unexpected=note -HV 202y -verify=expected,strict

#define IS(Type, ...) _Static_assert(__is_same(decltype(__VA_ARGS__), Type), "")

static bool b; static int i; static uint u; static half h; static float f; static int64_t l;
static int2 i2; static uint2 u2; static float3 f3; static float4 f4; static double3 d3; static float3x4 m;

void sameInEveryVersion() {
  IS(float3, max(f3, f3));
  IS(long long, abs((long long)l));
  IS(half, sqrt(h));
  IS(float, sqrt(i));
  IS(float3x4, abs(m));
  IS(float3, mul(m, f4));
  IS(float4, mul(f3, m));
  IS(bool3, isnan(f3));
  IS(double, fma(f, f, f));
  IS(half, asfloat16(i));
  IS(half, asfloat16(u));
  IS(half, asfloat16(0x01));
  IS(float, dot(d3, d3));
  f = dot(d3, d3); // expected-warning 2 {{narrower}}
  f = tan(b); // expected-error {{ambiguous}}
}

void mixed() {
  f3 = lerp(f3, f3, f); // strict-error {{ambiguous}}
  f3 = pow(f3, 2); // strict-error {{ambiguous}}
  f = max(i, f); // strict-error {{ambiguous}}
}

#if __HLSL_VERSION < 2029
void asInDXC() {
  IS(float3, max(0, f3));
  IS(float3, clamp(f3, 0, 1));
  IS(float3, max(f4, f3));
  IS(float3, mul(m, f3));
  IS(float2, max(i2, 0.5));
  IS(half, max(h, 0.5));
  IS(half, pow(h, i));
  IS(float, max(h, f));
  IS(uint, max(u, 0));
  IS(int64_t, min(l, i));
  IS(float, max(b, b));
  IS(float3, select(b, f3, 1));
  IS(float, dot(f3, 2));
}

void signs() {
  u = max(u, 0) + min(u, 1 + 1) + clamp(u, 2, u);
  u = min(i, u); // expected-warning {{'min' compares this 'int' as 'uint', so a negative value counts as large}}
  u = max(u, -1); // expected-warning {{'max' compares this 'int'}}
  u2 = clamp(i2, 0, u2); // expected-warning {{'clamp' compares this 'int2'}}
  u2 = min(u2, int2(1, 2));
}
#endif
