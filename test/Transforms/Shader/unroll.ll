; RUN: shader-opt -Od -passes=unroll %s | FileCheck %s
target triple = "dxil-pc-shadermodel6.6-compute"

declare void @shader.output.store.f32(i32, i32, float)

; The counter is a float, and the second way out stays.
; CHECK-LABEL: @twoExits(
; CHECK: float 1.0
; CHECK: br i1 %stop
; CHECK: float 2.0
; CHECK-NOT: call
; CHECK: phi float
; CHECK-DAG: [ 4.0
define float @twoExits(i1 %stop) {
entry:
  br label %header
header:
  %x = phi float [ 1.0, %entry ], [ %next, %latch ]
  %more = fcmp olt float %x, 3.0
  br i1 %more, label %body, label %end
body:
  call void @shader.output.store.f32(i32 0, i32 0, float %x)
  br i1 %stop, label %end, label %latch
latch:
  %next = fmul float %x, 2.0
  br label %header, !llvm.loop !0
end:
  ret float %x
}

!0 = distinct !{!0, !1}
!1 = !{!"llvm.loop.unroll.full"}
