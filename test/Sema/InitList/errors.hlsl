// RUN: %verify %s -Wconversion

struct A { int a; double b; };
struct B { A a[2]; int c; };
struct Empty {};
Empty makeEmpty();
SamplerState sampler0;

void counts(float3 v) {
  B b = {};            // expected-error {{too few scalars to initialize 'B': expected 5, found 0}}
                       // expected-note@-1 {{'a[0].a' is the first left without a value}}
  A a = {0};           // expected-error {{expected 2, found 1}} expected-note {{'b' is the first}}
  B b2 = {{{0}}, 0};   // expected-error {{expected 5, found 2}} expected-note {{'a[1].a' is the first}}
  B b3 = {{0}, 0};     // expected-error {{expected 5, found 2}} expected-note {{'a[1].a' is the first}}
  float2x2 m = {v};    // expected-error {{expected 4, found 3}} expected-note {{'[1][1]' is the first}}
  A within = {v};      // expected-error {{too many scalars}} expected-note {{the surplus begins within this argument}}
  A at = {1, 2,        // expected-error {{expected 2, found 3}}
          3};          // expected-note {{the surplus begins at this argument}}
  A some[] = {v};      // expected-error {{expected 4, found 3}} expected-note {{'[1].b' is the first}}
  int none[] = {};     // expected-error {{cannot deduce the size}}
  v = float3(v.xy, v.xy); // expected-error {{expected 3, found 4}} expected-note {{surplus}}
  v = float3(1, 2);    // expected-error {{expected 3, found 2}} expected-note {{'z' is the first}}
}

void arguments(float f, int i) {
  int2 each = {
      f,               // expected-warning {{turns floating-point number into integer}}
      i};
  A handle = {1,
              sampler0}; // expected-error {{no viable conversion from 'SamplerState' to 'double'}}
  A named = {.a = 1, 2}; // expected-error {{designated initializers are not supported}} expected-warning 0+ {{extension}} expected-note 0+ {{}}
  A lost = {makeEmpty(), 1, 2}; // expected-error {{its side effects would be lost}}
}

template <typename T> void generic(T x) {
  A a = {x}; // expected-error {{expected 2, found 3}} expected-note {{surplus}}
}
void instantiate() {
  generic(int2(1, 2));
  generic(int3(1, 2, 3)); // expected-note {{in instantiation}}
}
