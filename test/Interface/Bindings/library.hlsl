// RUN: %clang_dxc -T lib_6_3 -default-linkage external %s | FileCheck %s --check-prefixes=CHECK,OPEN
// RUN: %clang_dxc -T lib_6_3 -default-linkage external -auto-binding-space 7 %s \
// RUN:   | FileCheck %s --check-prefixes=CHECK,BOUND

Buffer<float> Unused, Used;

// CHECK: define {{.*}}visible
// CHECK-NOT: define
// OPEN: !"Used", i32 -1, i32 -1, i32 1
// BOUND: !"Used", i32 7, i32 0, i32 1
static float hidden() { return Used[0]; }
float visible() { return hidden(); }
