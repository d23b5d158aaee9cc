// RUN: %clang_dxc -T ps_6_0 %s -Fo %t -Fc - | FileCheck %s --check-prefixes=CHECK,TRACKED
// RUN: %dxv %t
// RUN: %clang_dxc -T ps_6_6 %s -Fo %t -Fc - | FileCheck %s --check-prefixes=CHECK,NATIVE
// RUN: %dxv %t

float main(float A : A) : SV_Target {
  // TRACKED: [[COVERAGE:%[0-9]+]] = call i32 @dx.op.coverage.i32(i32 91)
  // TRACKED: [[BEFORE:%[0-9]+]] = icmp eq i32 [[COVERAGE]], 0
  // CHECK: [[CLIPPED:%[0-9]+]] = fcmp fast olt
  // TRACKED: or i1 [[BEFORE]], [[CLIPPED]]
  // CHECK: @dx.op.discard(i32 82, i1 [[CLIPPED]])
  clip(A);
  // CHECK: @dx.op.barrier(i32 80, i32 2)
  DeviceMemoryBarrier();
  // NATIVE: @dx.op.isHelperLane.i1(i32 221)
  return IsHelperLane();
}
