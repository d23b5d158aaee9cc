// Without a profile, attributes and then semantics tell the stage.
// RUN: %clang -target dxil -S -Xclang -hlsl-entry -Xclang threads %s -o - | FileCheck %s -DSTAGE=cs
// RUN: %clang -target dxil -S -Xclang -hlsl-entry -Xclang position %s -o - | FileCheck %s -DSTAGE=vs
// RUN: %clang -target dxil -S -Xclang -hlsl-entry -Xclang color %s -o - | FileCheck %s -DSTAGE=ps
// RUN: %clang_dxc -T ps_6_0 -E inner::color %s | FileCheck %s -DSTAGE=ps
// CHECK: !{!"[[STAGE]]", i32 6,

// RUN: not %clang -target dxil -S %s -o - 2>&1 | FileCheck %s --check-prefix=UNKNOWN
// UNKNOWN: error: cannot tell the stage of 'main'
// RUN: not %clang_dxc -T ps_6_0 -E absent %s 2>&1 | FileCheck %s --check-prefix=ABSENT
// ABSENT: error: entry point 'absent' is not defined
// RUN: not %clang_dxc -T ps_6_0 -E twice %s 2>&1 | FileCheck %s --check-prefix=TWICE
// TWICE: error: entry point 'twice' is overloaded
// RUN: not %clang_dxc -T ps_6_0 -E threads %s 2>&1 | FileCheck %s --check-prefix=OTHER
// OTHER: error: 'threads' is declared as a compute shader, but the target is a pixel shader

// RUN: %clang_dxc -T vs_6_0 -E position %s | FileCheck %s --check-prefix=PLANES
// PLANES: ; SV_ClipDistance 0 x___ 1
// PLANES: ; SV_ClipDistance 1 _y__ 1

void main() {}
[shader("compute")] [numthreads(1, 1, 1)] void threads() {}
float4 Near, Far;
[clipplanes(Near, Far)] float4 position(float4 P : P) : SV_Position { return P; }
namespace inner {
void color(out float4 Colors[2] : SV_Target) { Colors[0] = Colors[1] = 1; }
}
void twice(float X : X) {}
void twice(int X : X) {}
