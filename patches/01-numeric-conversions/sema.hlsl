// RUN: %verify -w %s

enum Bits { One = 1, Two = 2 };
enum class Scoped { Value };

void shapes(float s, float1 v1, float3 v3, float4 v4, float2x2 m, float1x4 row,
            float3x3 large) {
  v4 = s;
  v4 = v1;
  v3 = v4;
  m = s;
  m = large;
  m = v4;
  v4 = m;
  v3 = row;
  s = m;
  float4 longer = v3;  // expected-error {{cannot implicitly convert}}
  float3 part = m;     // expected-error {{cannot implicitly convert}}
  float3x3 wider = m;  // expected-error {{cannot implicitly convert}}
}

void enumerations(int i) {
  float2 splat = Two;
  Bits both = One | Two;
  Bits any = i;              // expected-error {{cannot implicitly convert}}
  int value = Scoped::Value; // expected-error {{cannot implicitly convert}}
}
