; An operation on a vector is made for each component. Before shader model 6.7 a
; quad vote is three swaps.
; RUN: shader-opt -passes=dxil-lower-waves %s | FileCheck %s
target triple = "dxil-pc-shadermodel6.6-compute"

declare <2 x i32> @shader.wave.reduce.v2i32(<2 x i32>, i32)
declare i1 @shader.quad.any.i1(i1)

; CHECK-LABEL: define void @main(
; CHECK-NEXT: @dx.op.waveActiveOp.i32(i32 119, i32 5, i8 3, i8 1)
; CHECK-NEXT: @dx.op.waveActiveOp.i32(i32 119, i32 6, i8 3, i8 1)
; CHECK-COUNT-3: call {{.*}} @dx.op.quadOp.
; CHECK-NOT: quadVote
define void @main() {
  %unsignedMax = call <2 x i32> @shader.wave.reduce.v2i32(<2 x i32> <i32 5, i32 6>, i32 5)
  %any = call i1 @shader.quad.any.i1(i1 true)
  ret void
}

!shader.interface = !{!0}
!0 = !{!"Flags", !{!"ShaderModelMinor", i32 6}, !"Entries", !{!{!"Name", !"main"}}}
