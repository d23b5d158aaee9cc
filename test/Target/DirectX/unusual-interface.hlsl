// An enumeration has the precision of its base, and an array of arrays of
// constant buffers has a flat type.
// RUN: %clang_dxc -T vs_6_0 %s -Fo %t -Fc - | FileCheck %s
// RUN: %dxv %t
// CHECK: Requires: Minimum-precision data types
// CHECK: ; Grid b0 0 6
// CHECK: @dx.op.storeOutput.i16
enum class Side : min16int { Front = 3 };
struct Cell { float4 Position; };
ConstantBuffer<Cell> Grid[2][3];

float4 main(uint I : INDEX, out Side S : SIDE) : SV_Position {
  S = Side::Front;
  return Grid[1][I].Position;
}
