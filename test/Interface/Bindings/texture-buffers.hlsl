// Texture buffers are bound after all other SRVs, and their handles have a size.
// RUN: %clang_dxc -T ps_6_6 %s -Fo %t -Fc - | FileCheck %s
// RUN: %dxv %t

// CHECK: ; Albedo t0
// CHECK: ; Bones t1
// CHECK: ; Typed t2
// CHECK-DAG: ResourceProperties { i32 15, i32 20 }
// CHECK-DAG: ResourceProperties { i32 15, i32 4 }
tbuffer Bones { float4 Bone; float Weight; }
struct Single { float Value; };
TextureBuffer<Single> Typed;
Texture2D Albedo;

float4 main(float4 P : SV_Position) : SV_Target {
  return Bone * Weight + Typed.Value + Albedo[uint2(P.xy)];
}
