// RUN: %verify %s
// RUN: %clang_dxc -T lib_6_3 -HV 2021 %s -Fo %t 2>&1 | count 0
// RUN: %clang_dxc -T lib_6_3 -Wno-hlsl-deprecated %s -Fo %t 2>&1 | count 0
// RUN: %clang_dxc -T lib_6_3 -WX %s -Fo %t
uniform float Scale; // expected-warning {{'uniform' has no effect, and is deprecated}}
interface Shape { float area(); }; // expected-warning {{'interface' is deprecated}}

cbuffer Outer {
  float A;
  namespace inner { float B; } // expected-warning {{a namespace inside a constant buffer}}
  cbuffer Nested { float C; } // expected-warning {{a constant buffer inside a constant buffer}}
  struct Allowed { int I; };
}

Texture2D Textures[];
static const int Sized[] = {1, 2};
struct Open { int Count; int Items[]; }; // expected-warning {{unknown size as a field}}
template <class T> T first(T Values[]) { return Values[0]; } // expected-warning {{unknown size as a parameter}}
int use() { return first(Sized); }
