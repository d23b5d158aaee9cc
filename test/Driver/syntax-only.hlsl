// -fsyntax-only says all that can be said without optimizing.
// RUN: %clang_dxc -T ps_6_0 -fsyntax-only -verify=expected,semantic %s
// RUN: %clang_dxc -T ps_6_0 -fsyntax-only -verify=expected,recursion -spirv -E deep %s
// A header has no entry point.
// RUN: %clang_dxc -T ps_6_0 -fsyntax-only -verify -E absent %s

cbuffer Packed {
  float4 A : packoffset(c0);
  float B : packoffset(c0.y); // expected-error {{overlap}}
};

float twice(float x) { return x > 1 ? twice(x / 2) : x; } // recursion-error {{recurs}}

float4 deep(float x : X) : SV_Target { return twice(x); }

float4 main(float x) : SV_Target { // semantic-error {{semantic}}
  return x + A + B;
}
