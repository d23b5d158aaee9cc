; An array of vectors becomes an array for each component, or one longer array if a
; component is chosen at run time.
; RUN: shader-opt -passes=scalarize-memory %s | FileCheck %s
target triple = "dxil-pc-shadermodel6.6-library"

; CHECK-LABEL: @byComponent(
; CHECK-DAG: %a.x = alloca [4 x float]
; CHECK-DAG: %a.y = alloca [4 x float]
; CHECK: [[Y:%.*]] = getelementptr [4 x float], ptr %a.y, i32 0, i32 %i
; CHECK-NEXT: load float, ptr [[Y]]
define float @byComponent(i32 %i) {
  %a = alloca [4 x <2 x float>]
  %p = getelementptr [4 x <2 x float>], ptr %a, i32 0, i32 %i, i32 1
  %y = load float, ptr %p
  ret float %y
}

; CHECK-LABEL: @interleaved(
; CHECK-NEXT: [[ALL:%.*]] = alloca [8 x float]
; CHECK: [[FIRST:%.*]] = mul i32 %i, 2
; CHECK-NEXT: [[INDEX:%.*]] = add i32 [[FIRST]], %j
; CHECK-NEXT: getelementptr [8 x float], ptr [[ALL]], i32 0, i32 [[INDEX]]
define float @interleaved(i32 %i, i32 %j) {
  %a = alloca [4 x <2 x float>]
  %p = getelementptr [4 x <2 x float>], ptr %a, i32 0, i32 %i, i32 %j
  %any = load float, ptr %p
  ret float %any
}
