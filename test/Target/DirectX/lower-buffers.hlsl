// RUN: %clang_dxc -T cs_6_0 %s -Fo %t -Fc - | FileCheck %s --check-prefixes=CHECK,OLD,WORDS
// RUN: %dxv %t
// RUN: %clang_dxc -T cs_6_2 %s -Fo %t -Fc - | FileCheck %s --check-prefixes=CHECK,RAW,WORDS
// RUN: %dxv %t
// RUN: %clang_dxc -T cs_6_3 %s -Fo %t -Fc - | FileCheck %s --check-prefixes=CHECK,RAW,WIDE
// RUN: %dxv %t

cbuffer Constants { float Pad; float3 Rows[4]; };
tbuffer Texels { float4 Unused; float2 Pair; };
struct Item { float A; float3 B; double C; };
RWStructuredBuffer<Item> Items;

[numthreads(1, 1, 1)]
void main(uint I : SV_GroupIndex) {
  // CHECK: [[I:%[0-9]+]] = call i32 @dx.op.flattenedThreadIdInGroup
  // CHECK: [[ROW:%[0-9]+]] = add i32 [[I]], 1
  // CHECK: @dx.op.cbufferLoadLegacy.f32(i32 59, {{.*}}, i32 [[ROW]])
  // CHECK-NOT: @dx.op.cbufferLoadLegacy
  // OLD: @dx.op.bufferStore.f32(i32 69, {{.*}}, i32 [[I]], i32 4, {{.*}}, float undef, i8 7)
  // RAW: @dx.op.rawBufferStore.f32(i32 140, {{.*}}, i32 [[I]], i32 4, {{.*}}, float undef, i8 7, i32 4)
  Items[I].B = Rows[I];
  // CHECK: [[TEXEL:%[0-9]+]] = call {{.*}} @dx.op.bufferLoad.i32(i32 68, {{.*}}, i32 1, i32 undef)
  // CHECK: extractvalue {{.*}} [[TEXEL]], 1
  // WORDS: @dx.op.splitDouble.f64
  // WORDS: ufferStore.i32({{.*}}, i32 [[I]], i32 16, {{.*}}, i8 3
  // WIDE: @dx.op.rawBufferStore.f64({{.*}}, i32 [[I]], i32 16, {{.*}}, i8 1, i32 8)
  Items[I].C = Pair.y;
}
