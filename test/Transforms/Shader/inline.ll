; RUN: shader-opt -passes=inline %s | FileCheck %s --implicit-check-not=call --implicit-check-not=internal --implicit-check-not=unreachable
target triple = "dxil-pc-shadermodel6.6-compute"

; CHECK-LABEL: define i32 @main(
; CHECK-NEXT: entry:
; CHECK-COUNT-2: alloca i32
; CHECK: [[FIRST:%.*]] = phi i32 [ %x, %{{.*}} ], [ 0, %{{.*}} ]
; CHECK: [[SECOND:%.*]] = phi i32 [ [[FIRST]], %{{.*}} ], [ 0, %{{.*}} ]
; CHECK: ret i32 [[SECOND]]
define i32 @main(i32 %x, i1 %c) {
entry:
  %r = call i32 @twice(i32 %x, i1 %c)
  ret i32 %r
}

define internal i32 @twice(i32 %x, i1 %c) {
  %a = call i32 @runsOffTheEnd(i32 %x, i1 %c)
  %b = call i32 @runsOffTheEnd(i32 %a, i1 %c)
  ret i32 %b
}

define internal i32 @runsOffTheEnd(i32 %x, i1 %c) {
  %local = alloca i32
  br i1 %c, label %yes, label %no
yes:
  ret i32 %x
no:
  unreachable
}
