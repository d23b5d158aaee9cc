// A min16 value has a 16-bit type in the code, and takes 32 bits in memory.
// RUN: %clang_dxc -T ps_6_0 %s -Fo %t -Fc - | FileCheck %s --check-prefixes=CHECK,OLD
// RUN: %dxv %t
// RUN: obj2yaml %t | FileCheck %s --check-prefix=PARTS
// RUN: %clang_dxc -T ps_6_6 -Gis %s -Fo %t -Fc - | FileCheck %s --check-prefixes=CHECK,NEW
// RUN: %dxv %t

// PARTS: MinimumPrecision: true
// PARTS: MinPrecision: Float16
// PARTS: MinPrecision: SInt16
// CHECK: target datalayout = "{{.*}}-i16:32-{{.*}}-f16:32-
// CHECK: %dx.types.CBufRet.f16 = type { half, half, half, half }

cbuffer Constants { min16float2 Tint; };
Texture2D<min16float> Texture;
SamplerState Sampler;
RWStructuredBuffer<min16int> Results;

min16float main(min16float A : A, min16int B : B) : SV_Target {
  // OLD: @dx.op.bufferStore.i16(
  // NEW: [[WIDE:%[0-9]+]] = sext i16
  // NEW: @dx.op.rawBufferStore.i32({{.*}}, i32 [[WIDE]],
  Results[0] = B;
  // CHECK: @dx.op.sample.f16(
  // CHECK: extractvalue %dx.types.CBufRet.f16 {{.*}}, 1
  // CHECK: fmul {{(fast )?}}half
  // CHECK: [[ROOT:%[0-9]+]] = call half @dx.op.unary.f16(i32 24,
  // CHECK: @dx.op.storeOutput.f16({{.*}}, half [[ROOT]])
  return sqrt(Texture.Sample(Sampler, A) * Tint.y);
}
