// RUN: %verify %s
// RUN: %verify -Wconversion -verify=expected,all %s

void shapes(float3 v3, float4 v4, float2x2 m, float3x3 large) {
  v4 = m;
  m = v4;
  v3 = v4;   // expected-warning {{drops components}}
  m = large; // expected-warning {{drops components}}
}

void elements(double d, double2 d2, float2 f2, int2 i2) {
  float f = d; // expected-warning {{from 'double' to the narrower 'float' may lose data}}
  f2 = d2;     // expected-warning {{may lose data}}
  i2 = f2;     // all-warning {{turns floating-point number into integer}}
  f = 0.5l;
}
