// RUN: %verify %s -std=hlsl202y
#define HOLDS(E) _Static_assert(E, "")

struct A { int a; double b; };
struct B { A a[2]; int c; };

static const B none = {};
static const A a = {0};
static const B b2 = {{{7}}, 8};
static const B b3 = {{7}, 8};
static const B elided = {1, 2, 3, 4, 5};
static const float2 pairs[] = {1, 2, {3}, float2(5, 6)};
HOLDS(none.c == 0 && a.b == 0 && b2.a[0].a == 7 && b2.a[1].b == 0 && b3.c == 8 && elided.a[1].b == 4);
HOLDS(sizeof(pairs) == 24 && pairs[0].y == 2 && pairs[1].y == 0 && pairs[2].x == 5);

void f(int4 v, float x, int i, A item) {
  B odd = {{1, {2, 3}}, {4, 5}}; // expected-error {{excess element in the initializer of 'double'}}
  B spread = {v, 5};             // expected-error {{HLSL 202y does not expand}}
  int4 joined = {v.xy, v.zw};    // expected-error {{HLSL 202y does not expand}}
  A surplus = {1, 2, 3};         // expected-error {{excess element in the initializer of 'A'}}
  int empty[] = {};              // expected-error {{cannot deduce the size}}
  B whole = {{item, item}, i};
  int2x2 rows = {v.xy, {1, 2}};
  int4 built = int4(v.xy, v.zw);

  A narrow = {x, x};             // expected-warning {{initializer list narrows 'float' to 'int'}}
  uint2 signs = {-1, 1};         // expected-warning {{narrows 'int' to 'uint'}}
  float2 inexact = {i, 16777216}; // expected-warning {{narrows 'int' to 'float'}}
}
