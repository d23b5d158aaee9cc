// min16 variables share a row only with each other, and a struct is none.
// RUN: %clang_dxc -T ps_6_0 -Zi %s | FileCheck %s

// CHECK-DAG: !"Full", i32 3, i32 4,
// CHECK-DAG: !"Narrow", i32 3, i32 16,
struct Inner { min16float Value; };
cbuffer A { Inner First; float Full; };
cbuffer B { Inner Second; min16float Narrow; };

float main() : SV_Target { return Full + Narrow; }
