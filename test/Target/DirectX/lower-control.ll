; A barrier needs a fence, and only the wider of two. A compute shader has no helper
; lanes, and Direct3D no specialization.
; RUN: shader-opt -passes=dxil-lower-control %s | FileCheck %s
target triple = "dxil-pc-shadermodel6.6-compute"

declare void @shader.barrier.void(i32)
declare i1 @shader.is.helper.lane.i1()
declare i32 @shader.spec.constant.i32(i32, i32)

; CHECK-LABEL: define void @main(
; CHECK-NEXT: call void @dx.op.barrier(i32 80, i32 9)
; CHECK-NEXT: call void @dx.op.barrier(i32 80, i32 2)
; CHECK-NEXT: select i1 false, i32 0, i32 42
define void @main() {
  call void @shader.barrier.void(i32 1)
  call void @shader.barrier.void(i32 6)
  %helper = call i1 @shader.is.helper.lane.i1()
  %default = call i32 @shader.spec.constant.i32(i32 7, i32 42)
  %both = select i1 %helper, i32 0, i32 %default
  ret void
}

!shader.interface = !{!0}
!0 = !{!"Flags", !{!"ShaderModelMinor", i32 6}, !"Entries", !{!{!"Name", !"main"}}}
