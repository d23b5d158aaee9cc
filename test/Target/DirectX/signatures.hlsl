// RUN: %clang_dxc -T vs_6_1 %s -Fo %t -Fc - | FileCheck %s
// RUN: %dxv %t

// CHECK: Input signature:
// CHECK: A 0 xy__ 0 Float32 Undefined
// CHECK: Output signature:
// CHECK: SV_Position 0 xyzw 0 Float32 Position
// CHECK: B 0 x___ 1 Float32 Undefined
// CHECK: C 0 _y__ 1 Float32 Undefined
void main(float2 A : A, uint View : SV_ViewID, out float4 P : sv_position,
          out float B : B, out float C : C) {
  P = float4(A.x, 0, View, 1);
  // B depends on A.y only through control flow.
  B = 0;
  [branch] if (A.y > 0)
    B = 1;
  C = A.x + A.y;
}

// 2 input and 6 output scalars; P.z depends on the view; A.x reaches P.x and C;
// A.y reaches B and C.
// CHECK: !dx.viewIdState = !{[[STATE:![0-9]+]]}
// CHECK: [[STATE]] = !{[5 x i32] [i32 2, i32 6, i32 4, i32 33, i32 48]}
