// RUN: %clang_dxc -T cs_6_7 %s | FileCheck %s --check-prefix=APART
// RUN: %clang_dxc -T cs_6_7 -res-may-alias %s -Fo %t -Fc - | FileCheck %s
// RUN: %dxv %t

// APART: !{i32 0, i64 8589934608,
// CHECK-COUNT-2: call {{.*}} @dx.op.rawBufferLoad
// CHECK: !{i32 0, i64 16,
RWStructuredBuffer<uint> A, B;

[numthreads(1, 1, 1)]
void main() {
  uint Before = A[0];
  B[0] = 5;
  A[1] = A[0] + Before;
}
