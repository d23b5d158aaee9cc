// What a shader cannot have is named, with what to write instead.
// RUN: %clang_cc1 -triple dxil-pc-shadermodel6.3-library -x hlsl -emit-llvm -verify %s -o %t
struct Guard { ~Guard() {} };
bool less(int A, int B) { return A < B; }
template <class F> bool apply(F Function) { return Function(1, 2); }

export bool function() { return apply(less); } // expected-error {{a function as a value is not supported in HLSL; pass a lambda}}
export int choice(int N) { return N ?: 2; }    // expected-error {{'?:' without its middle operand}}
export int block() { return ({ 1; }); }        // expected-error {{a statement inside an expression}}
export int character(int N) { return "ab"[N]; } // expected-error {{a string as a value}}
export void kept() { static Guard G; }         // expected-error {{cannot run for a static variable in a function}}
export int range(int N) {
  switch (N) {
  case 1 ... 3: return 1; // expected-error {{a range of cases}}
  }
  return 0;
}
