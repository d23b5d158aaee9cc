// RUN: %verify -std=hlsl202y -Wno-conversion %s

struct A { int a; double b; };
struct B { A a[2]; int c; };

void lists(int4 v, float x, int i, A item) {
  B odd = {{1, {2, 3}}, {4, 5}}; // expected-error {{excess element in the initializer of 'double'}}
  B spread = {v, 5};             // expected-error {{HLSL 202y does not expand}}
  int4 joined = {v.xy, v.zw};    // expected-error {{HLSL 202y does not expand}}
  A surplus = {1, 2, 3};         // expected-error {{excess element in the initializer of 'A'}}
  int empty[] = {};              // expected-error {{cannot deduce the size}}
  B whole = {{item, item}, i};
  int2x2 rows = {v.xy, {1, 2}};
  int4 built = int4(v.xy, v.zw);
  A narrow = {x, x};              // expected-warning {{initializer list narrows 'float' to 'int'}}
  uint2 signs = {-1, 1};          // expected-warning {{narrows 'int' to 'uint'}}
  float2 inexact = {i, 16777216}; // expected-warning {{narrows 'int' to 'float'}}
}
