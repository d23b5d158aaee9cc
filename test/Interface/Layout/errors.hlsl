// RUN: %clang_cc1 -triple dxil-pc-shadermodel6.6-library -x hlsl -emit-llvm -verify %s -o %t

cbuffer Overlapping {
  float4 A : packoffset(c0);
  float B : packoffset(c0.w); // expected-error {{'B' overlaps 'A'}}
}
cbuffer Straddling {
  float3 C : packoffset(c0.z); // expected-error {{offset 8 does not suit the type of 'C'}}
  float D[2] : packoffset(c2.y); // expected-error {{offset 36 does not suit the type of 'D'}}
}
cbuffer Huge {
  float E[400000000]; // expected-error {{too large for a buffer}}
}
