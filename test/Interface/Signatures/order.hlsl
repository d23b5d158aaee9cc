// The result comes before the parameters, and render targets are split.
// RUN: %clang_dxc -T vs_6_0 -E vertex %s | FileCheck %s
// RUN: %clang_dxc -T ps_6_0 -E pixel %s | FileCheck %s --check-prefix=TARGETS

// CHECK: ; SV_Position 0 xyzw 0
// CHECK-NEXT: ; A 0 x___ 1
// CHECK-NEXT: ; S 2 _y__ 1
// CHECK-NEXT: ; S 3 __zw 1
struct Pair { float X; float2 Y; };
float4 vertex(inout float A : A, out Pair Inherits : S2) : SV_Position {
  Inherits = (Pair)A;
  return A;
}

// TARGETS: ; SV_Target 2 xy__ 2
// TARGETS-NEXT: ; SV_Target 3 xy__ 3
void pixel(out float2 Colors[2] : SV_Target2) { Colors[0] = Colors[1] = 1; }
