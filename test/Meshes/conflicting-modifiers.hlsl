// A parameter has one role in a mesh shader.
// RUN: %clang_cc1 -triple dxil-pc-shadermodel6.6-library -fsyntax-only -verify %s
void both(out vertices primitives float4 v[1]) {} // expected-error {{'primitives' conflicts with 'vertices'}}
