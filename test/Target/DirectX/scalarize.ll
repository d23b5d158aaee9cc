; RUN: shader-opt -passes=scalarize-memory,scalarize,simplify,legalize %s | FileCheck %s
target triple = "dxil-pc-shadermodel6.6-compute"

; CHECK-NOT: @table.x
; CHECK: @table.y = internal constant [2 x i32] [i32 2, i32 4]
; CHECK-NEXT: @indexed{{.*}} = internal addrspace(3) global [12 x i32] undef
@table = internal constant [2 x <2 x i32>] [<2 x i32> <i32 1, i32 2>, <2 x i32> <i32 3, i32 4>]
@indexed = internal addrspace(3) global [4 x <3 x i32>] undef
declare <2 x float> @shader.sin.v2f32(<2 x float>)

; CHECK-LABEL: @memory(
; CHECK: getelementptr [2 x i32], ptr @table.y, i32 0, i32 %i
; CHECK: [[FIRST:%.*]] = mul i32 %i, 3
; CHECK-NEXT: add i32 [[FIRST]], %j
define void @memory(i32 %i, i32 %j) {
  %p = getelementptr [2 x <2 x i32>], ptr @table, i32 0, i32 %i
  %v = load <2 x i32>, ptr %p
  %y = extractelement <2 x i32> %v, i32 1
  %q = getelementptr [4 x <3 x i32>], ptr addrspace(3) @indexed, i32 0, i32 %i, i32 %j
  store i32 %y, ptr addrspace(3) %q
  ret void
}

; CHECK-LABEL: @unusedComponent(
; CHECK-NEXT: [[Y:%.*]] = extractelement <2 x float> %v, i32 1
; CHECK-NEXT: [[SIN:%.*]] = call float @shader.sin.f32(float [[Y]])
; CHECK-NEXT: ret float [[SIN]]
define float @unusedComponent(<2 x float> %v) {
  %s = call <2 x float> @shader.sin.v2f32(<2 x float> %v)
  %y = extractelement <2 x float> %s, i32 1
  ret float %y
}
