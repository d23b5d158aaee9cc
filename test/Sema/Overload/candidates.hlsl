// The ranks hold for every kind of candidate, and C++'s other rules stay.
// RUN: %verify %s -Whlsl-overload-tiebreak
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
A reference(const float3 &);
B reference(const double3 &);
A list(Base);
B list(int3);
A wide(uint64_t);
B wide(int64_t);
B sin(float);
A mixed(float3, float3);
B mixed(float, float);

void calls(Methods m, Leaf leaf, float f, float1 f1, float4 f4, int2 i2, uint u) {
  HAS_TYPE(m.get(f), A);
  HAS_TYPE(m + 1, B);
  HAS_TYPE(m.fill(i2), B);
  HAS_TYPE(generic(0, f4), A);
  HAS_TYPE(plain(f), A);
  HAS_TYPE(plain(u), B);
  HAS_TYPE(nearest(leaf), A);
  HAS_TYPE(single(f1), A);
  HAS_TYPE(reference(f), A);
  HAS_TYPE(list({1, 2, 3}), B);
  HAS_TYPE(sin(f), B);
  HAS_TYPE(mixed(f4.xyz, 1), A); // expected-warning {{a tie-break chose 'mixed(float3, float3)' over 'mixed(float, float)'}}
  HAS_TYPE(wide(u), A); // expected-warning {{conversion ranks alone leave this call to 'wide' ambiguous}}
}
