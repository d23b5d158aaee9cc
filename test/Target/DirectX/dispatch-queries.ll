; A number stands for a query that is chosen at run time, and an operation tests
; for each query in turn.
; RUN: shader-opt -passes=dispatch-queries %s | FileCheck %s
target triple = "dxil-pc-shadermodel6.6-compute"

declare i32 @shader.ray.AllocateRayQuery.i32(i32)
declare i1 @shader.ray.Proceed.i1_i32(i32)

; CHECK-LABEL: @chosen(
; CHECK: %which = select i1 %c, i32 0, i32 1
; CHECK-NEXT: icmp eq i32 %which, 0
; CHECK: [[FIRST:%.*]] = call i1 @shader.ray.Proceed.i1_i32(i32 %a)
; CHECK: [[SO_FAR:%.*]] = phi i1 [ [[FIRST]], {{.*}} ], [ false,
; CHECK-NEXT: icmp eq i32 %which, 1
; CHECK: [[SECOND:%.*]] = call i1 @shader.ray.Proceed.i1_i32(i32 %b)
; CHECK: [[FOUND:%.*]] = phi i1 [ [[SECOND]], {{.*}} ], [ [[SO_FAR]],
; CHECK-NEXT: ret i1 [[FOUND]]
define i1 @chosen(i1 %c) {
  %a = call i32 @shader.ray.AllocateRayQuery.i32(i32 0)
  %b = call i32 @shader.ray.AllocateRayQuery.i32(i32 0)
  %which = select i1 %c, i32 %a, i32 %b
  %more = call i1 @shader.ray.Proceed.i1_i32(i32 %which)
  ret i1 %more
}

; CHECK-LABEL: @known(
; CHECK-NEXT: %a = call
; CHECK-NEXT: %more = call i1 @shader.ray.Proceed.i1_i32(i32 %a)
; CHECK-NEXT: ret i1 %more
define i1 @known() {
  %a = call i32 @shader.ray.AllocateRayQuery.i32(i32 0)
  %more = call i1 @shader.ray.Proceed.i1_i32(i32 %a)
  ret i1 %more
}
