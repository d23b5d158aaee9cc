// RUN: %clang_dxc -T vs_6_0 -E vertex %s 2>&1 | FileCheck %s --check-prefix=PLAIN
// RUN: %clang_dxc -T vs_6_0 -E vertex -Gec -HV 2016 %s -Fo %t -Fc - 2>/dev/null | FileCheck %s --check-prefix=VERTEX
// RUN: %dxv %t
// RUN: %clang_dxc -T ps_6_0 -E pixel -Gec -HV 2016 %s -Fo %t -Fc - 2>/dev/null | FileCheck %s --check-prefix=PIXEL
// RUN: %dxv %t

// PLAIN: :[[@LINE+5]]:{{.*}} warning: 'POSITION' is no system value
// VERTEX: Input signature
// VERTEX: ; POSITION
// VERTEX: Output signature
// VERTEX: ; SV_Position
float4 vertex(float4 P : POSITION) : POSITION { return P; }

// PIXEL: Input signature
// PIXEL: ; SV_Position
// PIXEL: ; COLOR
// PIXEL: Output signature
// PIXEL: ; SV_Target 1
// PIXEL: ; SV_Depth
float4 pixel(float4 P : VPOS, float4 C : COLOR, out float D : DEPTH) : COLOR1 {
  D = P.z;
  return C;
}
