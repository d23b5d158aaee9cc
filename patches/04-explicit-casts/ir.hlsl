// RUN: %emit -disable-llvm-passes %s | FileCheck %s
// RUN: %emit -O1 %s | FileCheck %s --check-prefix=VALUE

struct Pair { int a; float b; };
struct Triple : Pair { int c; };

// CHECK-LABEL: define {{.*}}toVector
// CHECK: sitofp i32 {{.*}} to float
// CHECK: ret <2 x float>
export float2 toVector(Pair p) { return static_cast<float2>(p); }

// VALUE-LABEL: define {{.*}}splat
// VALUE: ret float 4.500000e+00
export float splat() {
  Pair p = (Pair)2.5;
  return p.a + p.b;
}

// VALUE-LABEL: define {{.*}}roundTrip
// VALUE: ret <3 x i32> <i32 1, i32 2, i32 3>
export int3 roundTrip() {
  float4 v = {1.5, 2.5, 3.5, 4.5};
  return (int3)static_cast<Triple>(v);
}

// VALUE-LABEL: define {{.*}}sliced
// VALUE: ret i32 1
export int sliced() {
  Triple t = {1, 2, 3};
  return ((Pair)t).a;
}

// VALUE-LABEL: define {{.*}}rows
// VALUE: ret i32 2
export int rows() {
  int2x2 m = {1, 2, 3, 4};
  return ((Triple)m).b;
}
