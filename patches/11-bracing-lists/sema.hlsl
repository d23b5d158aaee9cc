// RUN: %verify -Whlsl-flattened-init %s
// RUN: %compile -fsyntax-only -Whlsl-flattened-init -fdiagnostics-parseable-fixits %s 2>&1 | FileCheck %s
// RUN: %compile -fsyntax-only -Werror %s

struct A { int a, b; };
struct B { A a; int c; };
int2 next();

void lists(int2 v, int4 w) {
  B braced = {{1, 2}, 3};
  B elided = {1, 2, 3};
  // CHECK: fix-it:{{.*}}:{[[@LINE+1]]:15-[[@LINE+1]]:16}:"{v.x, v.y}"
  B spread = {v, 3}; // expected-warning {{initializer list for 'B' depends on flattening}}
  // CHECK: fix-it:{{.*}}:{[[@LINE+1]]:15-[[@LINE+1]]:16}:"{w.x, w.y}, {w.z, w.w}"
  int2x2 m = {w}; // expected-warning {{depends on flattening}}
  // CHECK: [[@LINE+2]]:{{.*}} warning
  // CHECK-NOT: fix-it
  B called = {next(), 3}; // expected-warning {{depends on flattening}}
}
