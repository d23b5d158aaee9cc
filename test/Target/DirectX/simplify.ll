; A vector that is packed only to be unpacked goes away, and so does a repeated value
; where the first dominates it.
; RUN: shader-opt -passes=dxil-simplify %s | FileCheck %s
target triple = "dxil-pc-shadermodel6.6-library"

; CHECK-LABEL: @repeats(
; CHECK-NEXT: %first = add i32 %x, 1
; CHECK-NEXT: br i1 %c
; CHECK: %left = mul i32 %first, %first
; CHECK: %right = mul i32 %first, %first
define i32 @repeats(i32 %x, i1 %c) {
  %first = add i32 %x, 1
  %packed = insertelement <2 x i32> poison, i32 %x, i32 1
  %unpacked = extractelement <2 x i32> %packed, i32 1
  %again = add i32 %unpacked, 1
  br i1 %c, label %then, label %else
then:
  %left = mul i32 %first, %again
  ret i32 %left
else:
  %right = mul i32 %first, %again
  ret i32 %right
}
