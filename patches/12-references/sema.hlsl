// RUN: %verify -std=hlsl202x %s
// RUN: %verify -std=hlsl2021 -DVERSIONS -verify=old %s
// RUN: %verify -std=hlsl202x -DVERSIONS -Wdeprecated-param-modifier -verify=loud %s
// RUN: %verify -std=hlsl202y -DVERSIONS -verify=loud %s

void byReference(int &v); // old-error {{references are not part of HLSL 2021}}
void byCopy(out int v);   // loud-warning-re {{'out' is deprecated{{.*}}; use a reference}}
[shader("pixel")] void pixel(in float4 position : SV_Position) {}

#ifndef VERSIONS
typedef int &IntRef;
struct Direct { int &r; };    // expected-error {{a field cannot be a reference}}
template <typename T> struct Box { T value; }; // expected-error {{a field cannot be a reference}}
void box(Box<IntRef> b) {}    // expected-note {{in instantiation of}}
static int value;
static IntRef global = value; // expected-error {{a global or static variable cannot be a reference}}
template <int &R> void byTemplate(); // expected-error {{a template parameter cannot be a reference}}

void locals(int x) {
  IntRef many[2];  // expected-error {{an array element cannot be a reference}}
  int &r = (int)x; // expected-error {{bound to a non-const reference}} expected-note {{remove the cast}}
  (int &)x = 1;    // expected-error {{cannot be modified}} expected-note {{remove the cast}}
  const int &copy = (int)x;
}

void toVoid(void &v);                // expected-error {{cannot form a reference to 'void'}}
void writable(hlsl_constant int &c); // expected-error {{write 'const hlsl_constant int &'}}
void both(inout int &v);             // expected-error {{'inout' cannot be combined with a reference}}
void byValue(hlsl_device int v);     // expected-error {{a parameter is not in hlsl_device memory}}
void dropped(out int v);             // expected-note {{previous declaration}}
void dropped(int &v) {}              // expected-error {{lacks the modifier that it has}}

[shader("compute")] [numthreads(1, 1, 1)]
void entry(uint &id : SV_GroupIndex) {} // expected-error {{an entry point cannot take a reference}}

int &dangling(int x) {
  return x; // expected-warning {{reference to stack memory associated with parameter 'x' returned}}
}
#endif
