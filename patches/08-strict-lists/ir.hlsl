// RUN: %emit -std=hlsl202y -O1 %s | FileCheck %s

struct A { int a, b; };
struct B { A a[2]; int c; };

// CHECK-LABEL: define {{.*}}missing
// CHECK: ret <4 x i32> <i32 7, i32 0, i32 0, i32 8>
export int4 missing() {
  B b = {{{7}}, 8};
  return {b.a[0].a, b.a[0].b, b.a[1].b, b.c};
}

// CHECK-LABEL: define {{.*}}elided
// CHECK: ret <2 x i32> <i32 3, i32 0>
export int2 elided() {
  int2 pairs[] = {1, 2, {3}};
  return pairs[1];
}

// CHECK-LABEL: define {{.*}}rows
// CHECK: ret <3 x i32> <i32 4, i32 5, i32 0>
export int3 rows() {
  int2x3 m = {int3(1, 2, 3), {4, 5}};
  return m[1];
}
