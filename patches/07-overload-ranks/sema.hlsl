// RUN: %verify -fnative-half-type -fnative-int16-type -Wno-conversion %s
// RUN: %verify -fnative-half-type -fnative-int16-type -Wno-conversion -Whlsl-overload-tiebreak -verify=expected,tie %s

#define HAS_TYPE(E, T) _Static_assert(__is_same(decltype(E), T), "")

struct A {};
struct B {};
struct Base { int x; };
struct Middle : Base {};
struct Leaf : Middle {};

struct Methods {
  A get(float2);
  B get(double2);
  A operator+(float4);
  B operator+(int2x2);
  A fill(out float2);
  B fill(out int2);
};
template <typename T> A generic(T, float2x2);
template <typename T> B generic(T, float);
A plain(float);
template <typename T> B plain(T);
A nearest(Middle);
B nearest(Base);
A single(float);
B single(float2);

void ranks(Methods m, Leaf leaf, float f, float1 f1, float4 f4, int2 i2, uint u) {
  HAS_TYPE(m.get(f), A);
  HAS_TYPE(m + 1, B);
  HAS_TYPE(m.fill(i2), B);
  HAS_TYPE(generic(0, f4), A);
  HAS_TYPE(plain(f), A);
  HAS_TYPE(plain(u), B);
  HAS_TYPE(nearest(leaf), A);
  HAS_TYPE(single(f1), A);
}

half narrow(half);
uint16_t narrow(uint16_t);
int16_t narrow(int16_t);
A mixed(float3, float3);
B mixed(float, float);

void tieBreaks(int i, uint u, float3 v) {
  HAS_TYPE(narrow(i), int16_t);     // tie-warning {{conversion ranks alone leave this call to 'narrow' ambiguous}}
  HAS_TYPE(narrow(u), uint16_t);    // tie-warning {{a tie-break chose}}
  HAS_TYPE(narrow(0x01), uint16_t); // tie-warning {{a tie-break chose}}
  HAS_TYPE(mixed(v, 1), A);         // tie-warning {{a tie-break chose 'mixed(float3, float3)' over 'mixed(float, float)'}}
}

void two(int, int);     // expected-note {{candidate function}}
void two(float, float); // expected-note {{candidate function}}
void two(double, double);

void ambiguous(int i, float f) {
  two(i, f); // expected-error {{call to 'two' is ambiguous}}
  // expected-note@-1 {{argument 1, of type 'int', favors 'two(int, int)': exact match beats conversion}}
  // expected-note@-2 {{argument 2, of type 'float', favors 'two(float, float)': exact match beats conversion}}
}
