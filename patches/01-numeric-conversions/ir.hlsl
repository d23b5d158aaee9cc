// RUN: %emit -w -disable-llvm-passes %s | FileCheck %s
// RUN: %emit -w -O1 %s | FileCheck %s --check-prefix=VALUE

// Elements are converted where they are fewest.
// CHECK-LABEL: define {{.*}}splat
// CHECK: [[X:%.*]] = sitofp i32 {{.*}} to float
// CHECK: insertelement <4 x float> poison, float [[X]]
export float4 splat(int i) { return i; }

// VALUE-LABEL: define {{.*}}truncated
// VALUE: ret <2 x i32> <i32 1, i32 2>
export int2 truncated() {
  float4 v = {1.5, 2.5, 3.5, 4.5};
  return v;
}

// A vector fills a matrix row by row.
// VALUE-LABEL: define {{.*}}secondRow
// VALUE: ret <2 x float> <float 3.000000e+00, float 4.000000e+00>
export float2 secondRow() {
  int4 v = {1, 2, 3, 4};
  float2x2 m = v;
  return m[1];
}

// VALUE-LABEL: define {{.*}}elements
// VALUE: ret <4 x i32> <i32 1, i32 2, i32 3, i32 4>
export int4 elements() {
  float2x2 m = {1, 2, 3, 4};
  return m;
}

// VALUE-LABEL: define {{.*}}corner
// VALUE: ret <2 x i32> <i32 4, i32 5>
export int2 corner() {
  float3x3 large = {1, 2, 3, 4, 5, 6, 7, 8, 9};
  int2x2 m = large;
  return m[1];
}

// VALUE-LABEL: define {{.*}}filled
// VALUE: ret <3 x i32> splat (i32 7)
export int3 filled() {
  int2x3 m = 7.5;
  return m[1];
}

// VALUE-LABEL: define {{.*}}truths
// VALUE: ret <2 x i32> <i32 0, i32 1>
export int2 truths() {
  float2 v = {0, 0.5};
  bool2 b = v;
  return b;
}
