; RUN: shader-opt -passes=promote %s | FileCheck %s
target triple = "dxil-pc-shadermodel6.6-compute"

; A variable that may be unwritten is zero, not undef.
; CHECK-LABEL: @unwritten(
; CHECK-NOT: alloca
; CHECK: phi i32
; CHECK-DAG: [ 0, %entry ]
; CHECK-DAG: [ 7, %then ]
define i32 @unwritten(i1 %c) {
entry:
  %x = alloca i32
  br i1 %c, label %then, label %end
then:
  store i32 7, ptr %x
  br label %end
end:
  %v = load i32, ptr %x
  ret i32 %v
}

; CHECK-LABEL: @elements(
; CHECK-NEXT: [[V:%.*]] = insertelement <2 x i32> zeroinitializer, i32 5, i32 %i
; CHECK-NEXT: ret <2 x i32> [[V]]
define <2 x i32> @elements(i32 %i) {
  %a = alloca [9 x <2 x i32>]
  %component = getelementptr [9 x <2 x i32>], ptr %a, i32 0, i32 3, i32 %i
  store i32 5, ptr %component
  %element = getelementptr [9 x <2 x i32>], ptr %a, i32 0, i32 3
  %v = load <2 x i32>, ptr %element
  ret <2 x i32> %v
}

; CHECK-LABEL: @indexed(
; CHECK-NEXT: alloca [9 x i32]
define i32 @indexed(i32 %i) {
  %a = alloca [9 x i32]
  %p = getelementptr [9 x i32], ptr %a, i32 0, i32 %i
  %v = load i32, ptr %p
  ret i32 %v
}
