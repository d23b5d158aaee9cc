// Outside a library a resource has no global, and its name is only in STAT.
// RUN: %clang_dxc -T cs_6_0 %s -Fo %t -Fc - | FileCheck %s --implicit-check-not=external --implicit-check-not=typeAnnotations
// RUN: %dxv %t
// RUN: %clang_dxc -T cs_6_0 -Qkeep_reflect_in_dxil %s -Fo %t -Fc - | FileCheck %s --check-prefix=KEPT
// RUN: %dxv %t

// CHECK: ; Out u1
// CHECK: !{i32 0, ptr undef, !"", i32 0, i32 1, i32 1, i32 12,
// KEPT: !dx.typeAnnotations
// KEPT: !{i32 0, ptr undef, !"Out",
RWStructuredBuffer<int> Out : register(u1);

[numthreads(1, 1, 1)]
void main() { Out[0] = 1; }
