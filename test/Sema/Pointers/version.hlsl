// RUN: %verify -std=hlsl2021 %s

void take(int *p); // expected-error {{pointers are not part of HLSL 2021; compile with -HV 202x}}
struct S {
  int v;
  int get() { return this->v; } // expected-error {{compile with -HV 202x}}
};
void address(int x) { &x; } // expected-error {{compile with -HV 202x}}
