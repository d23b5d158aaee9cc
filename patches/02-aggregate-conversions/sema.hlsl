// RUN: %verify -std=hlsl2021 -verify=expected,new %s
// RUN: %verify -std=hlsl2018 %s

struct A { float x, y; };
struct B { float2 v; }; // new-note 2 {{candidate constructor}}

void arrays(float flat[4], int whole[4], float few[3]) {
  float2 pairs[2] = flat;
  float sized[] = flat;
  _Static_assert(sizeof(sized) == sizeof(float[4]), "");
  float converted[4] = whole; // expected-error {{cannot implicitly convert}}
  float longer[4] = few;      // expected-error {{cannot implicitly convert}}
  float splat[4] = 1;         // expected-error {{cannot implicitly convert}}
  bool decayed = flat;        // expected-error {{cannot implicitly convert}}
}

void structs(A a) {
  B named = a; // new-error {{no viable conversion from 'A' to 'B'}}
  struct { float2 v; } unnamed = a;
}
