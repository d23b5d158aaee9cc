// Writing some components of a texel takes one load and one store.
// RUN: %run-shader %s
// RUN: %clang_dxc -T cs_6_0 -emit-llvm %s | FileCheck %s
// bind u2 rgba32i: 1 2 3 4 5 6 7 8
// expect u2: 1 2 3 4 30 6 10 20
// CHECK: call {{.*}} @shader.image.load
// CHECK-NOT: call {{.*}} @shader.image.load
// CHECK: call void @shader.image.store
// CHECK-NOT: call {{.*}} @shader.image
RWStructuredBuffer<int> In : register(u0);
RWBuffer<int4> Texels : register(u2);

[numthreads(1, 1, 1)]
void main() { Texels[In[1]].zwx = int3(10, 20, 30); }
