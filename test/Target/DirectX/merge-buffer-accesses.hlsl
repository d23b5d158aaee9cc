// RUN: %clang_dxc -T cs_6_2 %s | FileCheck %s
// RUN: %run-shader %s
// targets: dxil
// out: 5 4 7 9 0 0 0 9 0 9
struct Item { int A, B, C, D; };
RWStructuredBuffer<Item> In : register(u0);
RWStructuredBuffer<Item> Out : register(u1);

[numthreads(1, 1, 1)]
void main(uint I : SV_GroupIndex) {
  // CHECK: @dx.op.rawBufferLoad.i32({{.*}}, i32 1, i32 0, i8 3, i32 4)
  // CHECK-NEXT: extractvalue {{.*}}, 0
  // CHECK-NEXT: extractvalue {{.*}}, 1
  int A = In[1].A, B = In[1].B;
  // CHECK-NEXT: @dx.op.rawBufferStore.i32({{.*}}, i32 0, i32 0, {{.*}}, i32 7, i32 9, i8 15, i32 4)
  Item Swapped = {B, A, 7, 9};
  Out[0] = Swapped;

  // A load that may see the first store keeps the two apart.
  // CHECK: @dx.op.rawBufferStore.i32({{.*}}, i32 2, i32 0, {{.*}}, i8 1, i32 4)
  // CHECK: @dx.op.rawBufferLoad.i32
  // CHECK: @dx.op.rawBufferStore.i32({{.*}}, i32 2, i32 4, {{.*}}, i8 1, i32 4)
  Out[1].D = 9;
  Out[2].A = 0;
  Out[2].B = Out[I + 1].D;
}
