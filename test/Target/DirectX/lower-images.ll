; Coordinates are padded to three, and a store to all four channels.
; RUN: shader-opt -passes=dxil-lower-images,dxil-simplify %s | FileCheck %s
target triple = "dxil-pc-shadermodel6.6-compute"

declare ptr @shader.handle.p(i32, i32, i1) memory(none) nounwind willreturn
declare float @shader.image.load.f32(ptr, <2 x i32>, i32, i32)
declare void @shader.image.store.void(ptr, float, <2 x i32>, i32)

; CHECK: [[TEXEL:%.*]] = call %dx.types.ResRet.f32 @dx.op.textureLoad.f32(i32 66, %dx.types.Handle {{%.*}}, i32 2, i32 5, i32 6, i32 undef,
; CHECK-NEXT: [[RED:%.*]] = extractvalue %dx.types.ResRet.f32 [[TEXEL]], 0
; CHECK-NEXT: @dx.op.textureStore.f32(i32 67, %dx.types.Handle {{%.*}}, i32 7, i32 8, i32 undef, float [[RED]], float [[RED]], float [[RED]], float [[RED]], i8 15)
define void @main() {
  %in = call ptr @shader.handle.p(i32 0, i32 0, i1 false)
  %out = call ptr @shader.handle.p(i32 1, i32 0, i1 false)
  %red = call float @shader.image.load.f32(ptr %in, <2 x i32> <i32 5, i32 6>, i32 2, i32 poison)
  call void @shader.image.store.void(ptr %out, float %red, <2 x i32> <i32 7, i32 8>, i32 poison)
  ret void
}

!shader.interface = !{!0}
!0 = !{!"Flags", !{!"ShaderModelMinor", i32 6}, !"Entries", !{!{!"Name", !"main"}}, !"Resources", !{!1, !2}}
!1 = !{!"Name", !"In", !"Kind", !"Texture2D", !"Components", i32 1}
!2 = !{!"Name", !"Out", !"Class", !"UAV", !"Kind", !"Texture2D", !"Components", i32 1}
