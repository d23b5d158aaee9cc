// What -ast-print writes compiles again, to the same binary.
// RUN: %clang_cc1 -triple dxil-pc-shadermodel6.6-pixel -x hlsl -ast-print %s -o %t.hlsl
// RUN: FileCheck %s < %t.hlsl
// RUN: %clang_dxc -T ps_6_6 %s -Fo %t.1
// RUN: %clang_dxc -T ps_6_6 %t.hlsl -Fo %t.2
// RUN: cmp %t.1 %t.2

struct S { row_major float2x3 M; };
// CHECK: cbuffer C : register(b1, space2) {
// CHECK-NEXT: float A : packoffset(c1.y);
cbuffer C : register(b1, space2) { float A : packoffset(c1.g); S Value : packoffset(c2); }
// CHECK: RWTexture2D<unorm float4> T : register(space3);
RWTexture2D<unorm float4> T : register(space3);

struct In { nointerpolation float X : FLAT; };

// CHECK: [earlydepthstencil] float4 main(In I, centroid float Y : Y1) : SV_Target
[EarlyDepthStencil] float4 main(In I, centroid float Y : Y1) : SV_Target {
  // CHECK: [branch]
  // CHECK: discard
  [branch] if (I.X < Y) discard;
  return T[uint2(0, 0)] * A * Value.M[1][0];
}
