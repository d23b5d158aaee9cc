; RUN: sed s/STAGE/pixel/ %s | shader-opt -passes=check-stages - | FileCheck %s
; RUN: sed s/STAGE/vertex/ %s | not shader-opt -passes=check-stages - 2>&1 | FileCheck %s --check-prefix=ERROR

; CHECK-LABEL: define float @main
; CHECK-NEXT: ret float %x
; CHECK-LABEL: define void @exported
; CHECK-NEXT: ret void

; ERROR: a value of pixels
; ERROR: an effect on pixels
; ERROR-NOT: error

target triple = "dxil-pc-shadermodel6.6-library"
declare float @shader.require.stage.f32(float, i32, i32)
declare void @shader.require.stage.here.void(i32, i32)

define float @main(float %x) {
  call void @shader.require.stage.here.void(i32 1, i32 1)
  %marked = call float @shader.require.stage.f32(float %x, i32 1, i32 0)
  ret float %marked
}

define void @exported() {
  call void @shader.require.stage.here.void(i32 1, i32 1)
  ret void
}

!shader.interface = !{!0}
!shader.texts = !{!1, !2}
!0 = !{!"Entries", !{!{!"Name", !"main", !"Stage", !"STAGE"}}}
!1 = !{!"a value of pixels"}
!2 = !{!"an effect on pixels"}
