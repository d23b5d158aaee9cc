; RUN: shader-opt -passes=localize-statics %s | FileCheck %s --implicit-check-not=@written
target triple = "dxil-pc-shadermodel6.6-compute"

; CHECK: @table = internal constant [2 x i32] [i32 1, i32 2]
@table = internal global [2 x i32] [i32 1, i32 2]
@written = internal global i32 5

; CHECK: %written = alloca i32
; CHECK-NEXT: store i32 5, ptr %written
; CHECK: store i32 %v, ptr %written
define void @main(i32 %i) {
  %p = getelementptr [2 x i32], ptr @table, i32 0, i32 %i
  %v = load i32, ptr %p
  store i32 %v, ptr @written
  ret void
}
