// RUN: %verify -Wno-hlsl-extensions %s

struct S {
  void method(int, ...) {} // expected-error {{variadic functions are not supported}}
};
void declared(int, ...); // expected-error {{variadic functions are not supported}}
static _Complex float Complex; // expected-error {{complex and atomic types are not supported}}

void expressions() {
  int *P = new int; // expected-error {{'new' and 'delete' are not supported}}
  delete P; // expected-error {{'new' and 'delete' are not supported}}
  int S::*Member; // expected-error {{pointers to members are not supported}}
}

void inout result(int X) {} // expected-error {{'inout' applies only to a parameter}}
out float Global; // expected-error {{'out' applies only to a parameter}}
void nested(Buffer<in float> B) {} // expected-error {{'in' applies only to a parameter}}

groupshared int Shared;
groupshared int &legal() { return Shared; }
