// RUN: %verify %s

groupshared int tile[4];
RWBuffer<int> typed;
struct Base { int a; uint bits : 3; };
struct Derived : Base { int b; };
struct Node { int *next; }; // expected-error {{a field cannot be a pointer}}
static int *global;         // expected-error {{a global or static variable cannot be a pointer}}
template <typename T> void twice(T v) { T *p; } // expected-error {{a pointer cannot point to a pointer}}
void function();

void types(int x) {
  int *p = &x;
  int **pp;         // expected-error {{a pointer cannot point to a pointer}}
  auto deduced = &p; // expected-error {{a pointer cannot point to a pointer}}
  twice(p);         // expected-note {{in instantiation of}}
  void *untyped;    // expected-error {{there is no 'void *'}}
  void (*callback)(); // expected-error {{there are no function pointers}}
  auto named = &function; // expected-error {{there are no function pointers}}
  int *many[2];     // expected-error {{an array element cannot be a pointer}}
}

void conversions(int x, const int *readOnly, Derived *d, bool c) {
  int *p = &x;
  p = (int *)x;         // expected-error {{cannot convert an integer to a pointer}}
  p = 0;                // expected-error {{use 'nullptr'}}
  x = (int)p;           // expected-error {{cannot convert a pointer to a number}}
  (float *)p;           // expected-error {{points to another type}}
  reinterpret_cast<float *>(p); // expected-error {{points to another type}}
  p = (int *)readOnly;  // expected-error {{cannot cast away 'const'}}
  p = (int *)&tile[0];  // expected-error {{cannot convert a pointer to groupshared memory into a pointer to thread-local memory}}
  p = &tile[0];         // expected-error {{cannot convert a pointer to groupshared memory}}
  p = c ? p : &tile[0]; // expected-error {{cannot convert a pointer to groupshared memory}}
  Base *b = d;
  d = (Derived *)b;
  p = nullptr;
  c = (bool)p;
}

void addresses(float4 v, Base b) {
  float *one = &v.y;
  auto two = &v.xy;      // expected-error {{a swizzle of several components has no address}}
  auto texel = &typed[0]; // expected-error {{has no address}}
  auto bits = &b.bits;   // expected-error {{address of bit-field requested}}
  auto value = &(v + v); // expected-error {{cannot take the address of an rvalue}}
  *v;                    // expected-error {{indirection requires pointer operand}}
}

int *dangling(int x) {
  return &x; // expected-warning {{address of stack memory associated with parameter 'x' returned}}
}
