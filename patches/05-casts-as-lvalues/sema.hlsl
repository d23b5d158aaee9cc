// RUN: %verify %s

struct Quad {
  float4 v;
  void clear() { v = 0; }
  float first() const { return v.x; }
};
struct Twin { float4 v; };
struct Row { float v[4]; };
struct Outer { Quad inner; };

void parts(float4 v, float2x2 m, Twin t, Outer o, Quad q) {
  (float4)v = 1;        // expected-error {{an explicit cast is not an lvalue, so it cannot be modified}} expected-note {{remove the cast}}
  ((float4)v).x = 1;    // expected-error {{cannot be modified}} expected-note {{remove the cast}}
  ((float4)v)[0] += 1;  // expected-error {{cannot be modified}} expected-note {{remove the cast}}
  ((float4)m).xy++;     // expected-error {{cannot be modified}} expected-note {{'float4 tmp = (float4)m; ...; m = (float2x2)tmp;'}}
  ((Row)t).v[0] = 1;    // expected-error {{cannot be modified}} expected-note {{write it back}}
  (Quad)t = q;          // expected-error {{cannot be modified}} expected-note {{write it back}}
  ((Outer)o).inner = q; // expected-error {{cannot be modified}} expected-note {{remove the cast}}
  ((float2)1).x = 1;    // expected-error {{cannot be modified}} expected-note {{store the value in a variable}}
  ((Quad)t).clear();    // expected-warning {{non-const method 'clear' runs on a copy}}
  v = ((Quad)t).first();
}

template <typename T> void generic(T x) {
  (T)x = 1; // expected-error {{cannot be modified}} expected-note {{remove the cast}}
}
void instantiate() { generic(1.0f); } // expected-note {{in instantiation}}
