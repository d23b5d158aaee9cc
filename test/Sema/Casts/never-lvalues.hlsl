// RUN: %verify %s

struct Quad { float4 v; void clear() { v = 0; } float first() const { return v.x; } };
struct Twin { float4 v; };
struct Row { float v[4]; };
struct Spelled { float a, b, c, d; };
struct Outer { Quad inner; };
struct Derived : Quad {};

void takesVector(inout float4 v) {}
void takesArray(inout float a[4]) {}
void takesQuad(inout Quad q) {} // expected-note {{no known conversion from 'Twin'}}
void takesOut(out float f) { f = 0; }
void takesReference(float &f) {}

// What DXC accepts, and what it does not.
void arguments(float a[4], float4 v, int4 i, Twin t, Row r, Spelled s) {
  takesVector((float4)a); // expected-error {{an explicit cast is not an lvalue, so it cannot be passed to an 'inout' parameter}}
  // expected-note@-1 {{'float4 tmp = (float4)a; ...; a = (float[4])tmp;'}}
  takesArray((float[4])v); // expected-error {{not an lvalue}} expected-note {{'float tmp[4] = (float[4])v;}}
  takesQuad((Quad)t);      // expected-error {{not an lvalue}} expected-note {{write it back}}
  takesQuad((Quad)r);      // expected-error {{not an lvalue}} expected-note {{write it back}}
  takesQuad(t);            // expected-error {{no matching function}}
  takesVector((float4)s);  // expected-error {{not an lvalue}} expected-note {{write it back}}
  takesVector((float4)i);  // expected-error {{not an lvalue}} expected-note {{converted in both directions}}
  takesVector((float4)1);  // expected-error {{not an lvalue}} expected-note {{store the value in a variable}}
  takesVector(i);
}

void spellings(float f) {
  takesOut((float)f);                // expected-error {{passed to an 'out' parameter}} expected-note {{remove the cast}}
  takesOut(float(f));                // expected-error {{not an lvalue}} expected-note {{remove the cast}}
  takesOut(static_cast<float>(f));   // expected-error {{not an lvalue}} expected-note {{remove the cast}}
  takesOut((float &)f);              // expected-error {{not an lvalue}} expected-note {{remove the cast}}
  takesOut(static_cast<float &>(f)); // expected-error {{not an lvalue}} expected-note {{remove the cast}}
  takesOut(const_cast<float &>(f));  // expected-error {{not an lvalue}} expected-note {{remove the cast}}
  takesReference((float &)f);        // expected-error {{bound to a non-const reference}} expected-note {{remove the cast}}
  float &r = (float)f;               // expected-error {{bound to a non-const reference}} expected-note {{remove the cast}}
  const float &copy = (float)f;
  f = reinterpret_cast<int &>(f);    // expected-error {{'reinterpret_cast' is not supported}}
}

void parts(float4 v, float2x2 m, Twin t, Row r, Outer o, Derived d, Quad q) {
  ((float4)v).x = 1;         // expected-error {{cannot be modified}} expected-note {{remove the cast}}
  ((float4)v)[0] += 1;       // expected-error {{cannot be modified}} expected-note {{remove the cast}}
  ((float4)m).xy++;          // expected-error {{cannot be modified}} expected-note {{write it back}}
  ((float2x2)v)[1].x = 1;    // expected-error {{cannot be modified}} expected-note {{write it back}}
  ((Row)t).v[0] = 1;         // expected-error {{cannot be modified}} expected-note {{write it back}}
  takesVector(((Quad)t).v);  // expected-error {{not an lvalue}} expected-note {{write it back}}
  (Quad)d = q;               // expected-error {{cannot be modified}} expected-note {{bind a reference instead}}
  ((Outer)o).inner = q;      // expected-error {{cannot be modified}} expected-note {{remove the cast}}
  ((Quad)d).clear();         // expected-warning {{non-const method 'clear' runs on a copy}}
  v = ((Quad)d).first();
}

template <typename T> void generic(T x) {
  takesOut((T)x); // expected-error {{not an lvalue}} expected-note {{remove the cast}}
  (T &)x = 1;     // expected-error {{cannot be modified}} expected-note {{remove the cast}}
}
void instantiate() { generic(1.0f); } // expected-note {{in instantiation}}

// A const overload takes the cast.
int pick(float &f);
float2 pick(const float &f);
float overloaded(float f) { return pick((float)f).y; }
