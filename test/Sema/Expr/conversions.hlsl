// RUN: %verify %s -fnative-half-type -fnative-int16-type

enum Plain { One = 1 };
enum class Scoped { One = 1 };

void shapes(float s, float1 v1, float2 v2, float4 v4, float1x4 row, float4x1 column, float2x2 m2, float3x3 m3) {
  v4 = s;
  v4 = v1;
  s = v1;
  m3 = s;
  m3 = v1;
  v4 = m2;
  m2 = v4;
  v4 = row;
  column = v4;

  s = v4;      // expected-warning {{drops components}}
  v2 = v4;     // expected-warning {{drops components}}
  v2 = row;    // expected-warning {{drops components}}
  m2 = m3;     // expected-warning {{drops components}}
  s = m3;      // expected-warning {{drops components}}

  v4 = v2;     // expected-error {{cannot implicitly convert 'float2'}}
  v2 = m2;     // expected-error {{cannot implicitly convert}}
  m3 = m2;     // expected-error {{cannot implicitly convert}}
  row = column; // expected-error {{cannot implicitly convert}}
  row = m2;    // expected-error {{cannot implicitly convert}}
  float3 v3 = v2; // expected-error {{cannot implicitly convert}}
}

void elements(double d, double2 d2, int64_t l, float f, int i, Plain p, Scoped c) {
  f = d;       // expected-warning {{to the narrower 'float' may lose data}}
  float2 f2 = d2; // expected-warning {{may lose data}}
  i = l;       // expected-warning {{may lose data}}
  half h = f;  // expected-warning {{may lose data}}
  h = 0.1;
  h = (half)f;
  half3 built = half3(d2, f);
  i <<= l;
  uint16_t small = 7;
  uint big = 4000000000;
  i = f;
  bool b = d;
  f2 = p;
  p = i;       // expected-error {{cannot implicitly convert 'int' to 'Plain'}}
  i = c;       // expected-error {{cannot implicitly convert 'Scoped' to 'int'}}
  p = One | ~p;
  p |= One;
  p = One | 2;  // expected-error {{cannot implicitly convert}}
  p = (Plain)f;
  f2 = (float2)c;
}

void arrays(float four[4], float2 pairs[2], float three[3], int whole[4]) {
  float copy[4] = four;
  float deduced[] = three;
  _Static_assert(sizeof(deduced) == 12, "");
  float filled[2] = 0; // expected-error {{cannot implicitly convert 'int' to 'float[2]'}}
  float unsized[] = 1; // expected-error {{cannot implicitly convert}}
  bool b = copy == four; // expected-error {{arrays cannot be compared}}
  b = copy;     // expected-error {{cannot implicitly convert 'float[4]' to 'bool'}}
  b = !copy;    // expected-error {{cannot implicitly convert}}
  if (copy) {}  // expected-error {{cannot implicitly convert}}
  pairs[0] + copy; // expected-error {{invalid operands to binary expression}}
  b ? pairs[0] : copy; // expected-error {{have no shape in common}}
  copy = pairs;
  copy = three; // expected-error {{cannot implicitly convert}}
  copy = whole; // expected-error {{cannot implicitly convert}}
}

struct Light { float3 color; };
struct Twin { float3 color; };
ConstantBuffer<Light> sun;
float brightness(Light l);

Light structs(Twin twin, float3 colors[2]) {
  Light copy = sun;
  copy = sun;
  struct { float r, g, b; } unnamed = copy;
  Light both[2] = colors;
  copy = twin; // expected-error {{no viable overloaded '='}} expected-note@-10 1+ {{candidate}}
  unnamed.r = brightness(sun);
  return sun;
}

template <uint N> uint value() { return N; }
template <bool B> uint flag() { return B; }
uint constants(uint u, int i, float f, uint1 one) {
  switch (u) { case -1: return value<-1>(); }
  switch (i) { case 0xffffffff: return flag<2>(); }
  switch (f) { case 1: return 1; }
  switch (one) { case 1: return 1; }
  return 0;
}
