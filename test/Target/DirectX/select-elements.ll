; An array of up to four elements moves into registers. A longer one stays.
; RUN: shader-opt -passes=select-elements %s | FileCheck %s
target triple = "dxil-pc-shadermodel6.6-library"

; CHECK-LABEL: @short(
; CHECK-NEXT: [[SECOND:%.*]] = icmp eq i32 %i, 1
; CHECK-NEXT: [[CHOSEN:%.*]] = select i1 [[SECOND]], i32 %y, i32 %x
; CHECK-NEXT: ret i32 [[CHOSEN]]
define i32 @short(i32 %i, i32 %x, i32 %y) {
  %a = alloca [2 x i32]
  %first = getelementptr [2 x i32], ptr %a, i32 0, i32 0
  store i32 %x, ptr %first
  %second = getelementptr [2 x i32], ptr %a, i32 0, i32 1
  store i32 %y, ptr %second
  %p = getelementptr [2 x i32], ptr %a, i32 0, i32 %i
  %v = load i32, ptr %p
  ret i32 %v
}

; CHECK-LABEL: @long(
; CHECK-NEXT: alloca [5 x i32]
; CHECK-NOT: select
define i32 @long(i32 %i, i32 %j) {
  %a = alloca [5 x i32]
  %p = getelementptr [5 x i32], ptr %a, i32 0, i32 %i
  store i32 1, ptr %p
  %q = getelementptr [5 x i32], ptr %a, i32 0, i32 %j
  %v = load i32, ptr %q
  ret i32 %v
}
