// RUN: %verify %s

struct Pair { int a; float b; };
struct View { RWBuffer<float> data; int offset; };
struct OtherView { RWBuffer<float> data; float offset; };
union Either { int i; float f; };
enum class Scoped { Value };

void casts(float2 v, float2x2 m, Pair p, View view, Either e) {
  (void)(float3)v;  // expected-error {{cannot cast 'float2'}}
  (void)float3(m);  // expected-error {{cannot cast 'float2x2'}}
  (void)(int3)p;    // expected-error {{cannot cast 'Pair', which has 2 scalars, to 'int3'}}
  (void)(Pair)view; // expected-error {{cannot cast 'View' to 'Pair'}}
  (void)(View)0;    // expected-error {{cannot cast 'int' to 'View'}}
  (void)(int)e;     // expected-error {{union}}
  (void)(int[2000000])0;          // expected-error {{more than 1048576 scalars}}
  (void)reinterpret_cast<int>(v); // expected-error {{'reinterpret_cast' is not supported}}
  (void)(OtherView)view;
  (void)static_cast<Pair>(m);
  (void)(Scoped)v;
}
