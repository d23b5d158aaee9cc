; A switch with one case becomes a branch. One with more stays, outside loops.
; RUN: shader-opt -passes=dxil-shape-switches %s | FileCheck %s
target triple = "dxil-pc-shadermodel6.6-library"

; CHECK-LABEL: @oneCase(
; CHECK-NEXT: [[MATCH:%.*]] = icmp eq i32 %x, 4
; CHECK-NEXT: br i1 [[MATCH]], label %four, label %other
define i32 @oneCase(i32 %x) {
  switch i32 %x, label %other [i32 4, label %four]
four:
  ret i32 1
other:
  ret i32 0
}

; CHECK-LABEL: @twoCases(
; CHECK-NEXT: switch i32 %x
define i32 @twoCases(i32 %x) {
  switch i32 %x, label %other [i32 4, label %four
                               i32 5, label %four]
four:
  ret i32 1
other:
  ret i32 0
}
