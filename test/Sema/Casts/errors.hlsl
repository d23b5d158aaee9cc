// RUN: %verify %s

struct Pair { int a; float b; };
struct View { Buffer<float> data; int offset; };
struct OtherView { Buffer<float> data; float offset; };
cbuffer Constants { float constant; };

void casts(float2 v2, float2x2 m, Pair p, View view) {
  (void)(float3)v2;  // expected-error {{cannot cast 'float2'}}
  (void)(float3)m;   // expected-error {{cannot cast}}
  (void)(int3)p;     // expected-error {{cannot cast 'Pair', which has 2 scalars, to 'int3'}}
  (void)(Pair)view;  // expected-error {{cannot cast 'View' to 'Pair'}}
  (void)(OtherView)view;
  (void)(int[1000000000])0; // expected-error {{more than 1048576 scalars}}
}

void both(inout float2 v);   // expected-note {{no known conversion}}
void result(out float2 v);   // expected-note {{no known conversion}}

void arguments(float s, float3 v3, const float2 c) {
  both(s);           // expected-warning {{drops components}}
  both(v3);          // expected-error {{no matching function}}
  result(v3);        // expected-error {{no matching function}}
  both(c);           // expected-error {{argument of 'inout' parameter must be a modifiable lvalue}}
  both(v3.xx);       // expected-error {{must be a modifiable lvalue}}
  result(v3.xy + 1); // expected-error {{argument of 'out' parameter must be a modifiable lvalue}}
  result(constant);  // expected-error {{must be a modifiable lvalue}}
}
