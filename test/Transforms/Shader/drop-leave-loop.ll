; RUN: shader-opt -passes=drop-leave-loop %s | FileCheck %s
target triple = "dxil-pc-shadermodel6.6-compute"

declare i1 @shader.leave.loop.i1()
declare i1 @shader.wave.any.i1(i1)

; CHECK-LABEL: withWaveOp:
; CHECK: br i1 %first, label %end, label %latch
; CHECK-LABEL: without:
; CHECK-NEXT: br i1 true, label %end, label %latch
define void @main(i1 %a, i1 %b) {
  br label %header
header:
  %everyTurn = call i1 @shader.wave.any.i1(i1 %a)
  br i1 %a, label %withWaveOp, label %next
withWaveOp:
  %any = call i1 @shader.wave.any.i1(i1 %b)
  %first = call i1 @shader.leave.loop.i1()
  br i1 %first, label %end, label %latch
next:
  br i1 %b, label %without, label %latch
without:
  %second = call i1 @shader.leave.loop.i1()
  br i1 %second, label %end, label %latch
latch:
  br label %header
end:
  ret void
}
