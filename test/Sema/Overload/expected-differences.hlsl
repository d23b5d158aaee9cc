// RUN: %verify %s -fnative-half-type -fnative-int16-type
#define HAS_TYPE(E, T) _Static_assert(__is_same(decltype(E), T), "")

half halfOrInt16(half H);
uint16_t halfOrInt16(uint16_t U);
int16_t halfOrInt16(int16_t I);
void takesDoubles(double, double, double);
void twoParams(int, int);       // expected-note {{candidate function}}
void twoParams(float, float);   // expected-note {{candidate function}}
void twoParams(double, double); // Viable, but not tied.

cbuffer CB { bool B; uint U; int I; float X, Y, Z; double3 V, W; };

export void call() {
  HAS_TYPE(halfOrInt16(U), uint16_t);
  HAS_TYPE(halfOrInt16(I), int16_t);
  HAS_TYPE(halfOrInt16(0x01), uint16_t);
  HAS_TYPE(halfOrInt16(1), int16_t);
  half H = asfloat16(I); // expected-warning {{from 'int' to the narrower 'int16_t'}}
  H = asfloat16(U);      // expected-warning {{to the narrower 'uint16_t'}}
  H = asfloat16(0x01);

  takesDoubles(X, Y, Z);
  HAS_TYPE(fma(X, Y, Z), double);
  HAS_TYPE(dot(V, W), float);
  double D = dot(V, W); // expected-warning 2 {{may lose data}}

  tan(B); // expected-error {{call to 'tan' is ambiguous}}
  // expected-note@-1 {{candidate 'tan(half)'}} expected-note@-1 {{candidate 'tan(float)'}}
  // expected-note@-2 {{equally well, by conversion}} expected-note@-2 {{DXC calls 'tan(float)'}}

  twoParams(I, X); // expected-error {{call to 'twoParams' is ambiguous}}
  // expected-note@-1 {{argument 1, of type 'int', favors 'twoParams(int, int)': exact match beats conversion}}
  // expected-note@-2 {{argument 2, of type 'float', favors 'twoParams(float, float)': exact match beats conversion}}
  // expected-note@-3 {{DXC calls 'twoParams(int, int)'}}
}
