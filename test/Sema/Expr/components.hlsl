// RUN: %verify %s

void swizzles(float s, float2 v, float2x3 m, const float2 c) {
  v = s.xx + s.rr + 1.xx + v.yx + v.gr + m._m12_m00 + m._23_11;
  s.x = m._m00 = v.yx.x;
  m._m00_m11 = m._12_21;
  v.z;        // expected-error {{names a component that 'float2'}}
  s.y;        // expected-error {{names a component that 'float' does not have}}
  m._m20;     // expected-error {{names a component}}
  m._00;      // expected-error {{names a component}}
  v.xg;       // expected-error {{'xg' is not a swizzle}}
  v.s0;       // expected-error {{'s0' is not a swizzle}}
  m.x;        // expected-error {{'x' is not a swizzle}}
  m._m00_12;  // expected-error {{is not a swizzle}}
  v.xxxxx;    // expected-error {{more than four components}}
  v.xx = 1;   // expected-error {{duplicate components}}
  m._11_11 = 1; // expected-error {{duplicate components}}
  c.yx = 1;   // expected-error {{not assignable}}
}

void subscripts(float2 v, float2x3 m, float a[2], float f, uint1 one, uint2 two) {
  f = v[f] + v[one] + m[true][2] + a[f] + a[one] + (v + v)[1] + (m * m)[1].z;
  v[2];       // expected-error {{index 2 is out of range}}
  m[2];       // expected-error {{index 2 is out of range}}
  m[0][-1];   // expected-error {{index -1 is out of range}}
  a[two];     // expected-error {{index must be a scalar}}
}
