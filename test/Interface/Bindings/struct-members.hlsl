// DXC binds the resources in structs by variable, and then by first use.
// RUN: %clang_dxc -T ps_6_0 %s -Fo %t -Fc - | FileCheck %s
// RUN: %dxv %t
// CHECK:      ; m.t.2 t0 0 1
// CHECK-NEXT: ; m.a t1 0 1
// CHECK-NEXT: ; m.t.0 t2 0 1
// CHECK-NEXT: ; n.t t3 0 3
// CHECK-NEXT: ; fixed.t.1 t12 0 1
struct Material { Texture2D a; Texture2D t[3]; };
Material m, n;
Material fixed : register(t10);

float4 main(uint2 at : AT) : SV_Target {
  return n.t[at.x][at] + m.t[2][at] + m.a[at] + m.t[0][at] + fixed.t[1][at];
}
