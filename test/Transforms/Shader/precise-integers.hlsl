// A precise integer or bool makes all that it is computed from precise.
// RUN: %clang_dxc -T ps_6_0 %s | FileCheck %s --implicit-check-not=fast
// RUN: %clang_dxc -T ps_6_0 -spirv %s | grep NoContraction | count 3

// CHECK: fmul float
// CHECK: fadd float
// CHECK: fcmp une float
// CHECK: fsub float
struct Cell { int Index; };

int main(float4 V : V) : SV_Target {
  precise int Row = V.x * V.y + V.z;
  precise bool IsNaN = V.w != V.w;
  precise Cell Column = {V.x - V.y};
  return Row + IsNaN + Column.Index;
}
