// Minimum precision is kept in signatures, and nowhere else.
// RUN: %clang_dxc -T ps_6_0 %s -Fo %t -Fc - | FileCheck %s
// RUN: %dxv %t
// RUN: obj2yaml %t | FileCheck %s --check-prefix=PARTS

// PARTS: MinimumPrecision: true
// PARTS: MinPrecision: Float16
// PARTS: MinPrecision: SInt16
// CHECK-DAG: fpext half
// CHECK-DAG: sext i16
// CHECK: [[PRODUCT:%[0-9]+]] = fmul fast float
// CHECK: [[NARROW:%[0-9]+]] = fptrunc float [[PRODUCT]] to half
// CHECK: @dx.op.storeOutput.f16({{.*}}, half [[NARROW]])
min16float main(min16float A : A, min16int B : B) : SV_Target { return A * B; }
