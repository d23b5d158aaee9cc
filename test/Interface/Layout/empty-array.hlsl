// An array of no elements takes no room on DXIL, and SPIR-V cannot say it.
// RUN: %run-shader %s --target=dxil
// RUN: not %clang_dxc -T cs_6_2 -spirv %s 2>&1 | FileCheck %s
// out: 1
// CHECK: empty-array.hlsl:{{.*}} error: a buffer cannot hold 'int[0]'

struct Gap { int before; int nothing[0]; int after; };
RWStructuredBuffer<Gap> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

[numthreads(1, 1, 1)]
void main() { Out[0] = In[0].after; }
