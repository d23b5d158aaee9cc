// RUN: %verify -std=hlsl202x %s
// RUN: %verify -std=hlsl2021 -DOLD -verify=old %s

void take(int *p); // old-error {{pointers are not part of HLSL 2021}}

#ifndef OLD
groupshared int tile[4];
RWBuffer<int> typed;
struct Base { int a; uint bits : 3; };
struct Derived : Base { int b; };
struct Node { int *next; }; // expected-error {{a field cannot be a pointer}}

void types(int *p) {
  int **pp;           // expected-error {{a pointer cannot point to a pointer}}
  &p;                 // expected-error {{a pointer cannot point to a pointer}}
  void *untyped;      // expected-error {{there is no 'void *'}}
  void (*callback)(); // expected-error {{there are no function pointers}}
  int *many[2];       // expected-error {{an array element cannot be a pointer}}
}

void conversions(int x, const int *readOnly, Derived *d) {
  int *p = &x;
  p = (int *)x;        // expected-error {{cannot convert an integer to a pointer}}
  p = 0;               // expected-error {{use 'nullptr'}}
  x = (int)p;          // expected-error {{cannot convert a pointer to a number}}
  (float *)p;          // expected-error {{points to another type}}
  p = (int *)readOnly; // expected-error {{cannot cast away 'const'}}
  p = &tile[0];        // expected-error {{cannot convert a pointer to groupshared memory}}
  Base *b = d;
  d = (Derived *)b;
  p = nullptr;
}

void addresses(float4 v, Base b) {
  &v.xy;     // expected-error {{a swizzle of several components has no address}}
  &typed[0]; // expected-error {{has no address}}
  &b.bits;   // expected-error {{address of bit-field requested}}
  *v;        // expected-error {{indirection requires pointer operand}}
}
#endif
