// RUN: %emit -w -disable-llvm-passes %s | FileCheck %s

void take(uint64_t);
void take(int64_t);
void take(float);
void blend(float3, float3);
void blend(float, float);

// CHECK-LABEL: define {{.*}}calls
// CHECK: zext i32 {{.*}} to i64
// CHECK: call void @_Z4takem(
// CHECK: sext i32 {{.*}} to i64
// CHECK: call void @_Z4takel(
// CHECK: call void @_Z5blendDv3_fS_({{.*}} splat (float 1.000000e+00))
export void calls(uint u, int i, float3 v) {
  take(u);
  take(i);
  blend(v, 1.0);
}
