// RUN: %clang_dxc -T cs_6_6 %s -Fo %t -Fc - | FileCheck %s
// RUN: %dxv %t
RWByteAddressBuffer Bytes;
RWStructuredBuffer<uint64_t> Elements;

[numthreads(1, 1, 1)]
void main() {
  // A byte address promises an alignment of 4 and no more.
  // CHECK: @dx.op.rawBufferLoad.i64({{.*}}, i8 1, i32 4)
  // CHECK: @dx.op.rawBufferStore.i64({{.*}}, i8 1, i32 4)
  Bytes.Store<uint64_t>(12, Bytes.Load<uint64_t>(4));
  // CHECK: @dx.op.rawBufferStore.i64({{.*}}, i8 1, i32 8)
  Elements[0] = 1;
}
