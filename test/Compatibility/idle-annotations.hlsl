// Annotations that DXC refuses or warns of, and that change nothing here, warn.
// RUN: %verify %s

nointerpolation float Global; // expected-warning {{'nointerpolation' does not apply}}
typedef centroid float Alias; // expected-warning {{'centroid' does not apply}}
cbuffer Data : NAME { // expected-warning {{'semantic' does not apply}}
  float4 Twice : packoffset(c1) : packoffset(c2); // expected-warning {{overrides an earlier one}}
}
struct Input { nointerpolation float Flat : A; };

void hints(sample float X : B) {
  float Local : C = X; // expected-warning {{'semantic' does not apply}}
  [loop] [unroll] for (int I = 0; I < 2; ++I) {} // expected-warning {{'unroll' contradicts 'loop'}}
  [loop] [fastopt] for (int I = 0; I < 2; ++I) {}
  [forcecase] if (X) {} // expected-warning {{does not apply to this statement}}
  [forcecase] switch (int(X)) { default: break; }
}
