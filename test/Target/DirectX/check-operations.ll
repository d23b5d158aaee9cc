; Each fault is told once.
; RUN: not shader-opt -passes=dxil-check-operations %s 2>&1 | FileCheck %s
target triple = "dxil-pc-shadermodel6.6-compute"

declare void @dx.op.discard(i32, i1)
declare i1 @dx.op.quadVote.i1(i32, i1, i8)

; CHECK: error: {{.*}}'Discard' is not available in a compute shader
; CHECK-NOT: Discard
; CHECK: error: {{.*}}'QuadVote' needs shader model 6.7
; CHECK: error: {{.*}}this loop never ends
define void @main() {
  call void @dx.op.discard(i32 82, i1 true)
  call void @dx.op.discard(i32 82, i1 true)
  %vote = call i1 @dx.op.quadVote.i1(i32 222, i1 true, i8 0)
  br label %loop
loop:
  br label %loop
}

!shader.interface = !{!0}
!0 = !{!"Flags", !{!"ShaderModelMinor", i32 6}, !"Entries", !{!{!"Name", !"main"}}}
