// RUN: %verify %s

cbuffer Constants { float4 constant; };
void both(inout float4 v);
void result(out float f);
struct Object { void both(inout float4 v); };

void casts(float a[4], float f, int4 i, Object o) {
  both((float4)a); // expected-error {{an explicit cast is not an lvalue, so it cannot be passed to an 'inout' parameter}}
                   // expected-note@-1 {{'float4 tmp = (float4)a; ...; a = (float[4])tmp;'}}
  both((float4)i);   // expected-error {{not an lvalue}} expected-note {{converted in both directions}}
  o.both((float4)i); // expected-error {{not an lvalue}} expected-note {{converted in both directions}}
  result((float)f);  // expected-error {{passed to an 'out' parameter}} expected-note {{remove the cast}}
  result(float(f));  // expected-error {{not an lvalue}} expected-note {{remove the cast}}
  result(static_cast<float>(f)); // expected-error {{not an lvalue}} expected-note {{remove the cast}}
  both(i);
}

void others(const float4 c, float4 v) {
  both(c);        // expected-error {{argument of 'inout' parameter must be a modifiable lvalue}}
  both(v.xxyy);   // expected-error {{must be a modifiable lvalue}}
  both(constant); // expected-error {{must be a modifiable lvalue}}
  result(v.x + 1); // expected-error {{argument of 'out' parameter must be a modifiable lvalue}}
}
