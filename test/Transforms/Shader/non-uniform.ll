; RUN: shader-opt -passes=non-uniform %s | FileCheck %s --implicit-check-not="call i32"
target triple = "dxil-pc-shadermodel6.6-compute"

declare i32 @shader.nonuniform.i32(i32)
declare ptr @shader.handle.p(i32, i32, i1)

; CHECK: @shader.handle.p(i32 0, i32 %index, i1 true)
; CHECK: @shader.handle.p(i32 0, i32 %i, i1 false)
define void @main(i32 %i) {
  %marked = call i32 @shader.nonuniform.i32(i32 %i)
  %narrow = trunc i32 %marked to i16
  %wide = zext i16 %narrow to i32
  %index = add i32 %wide, 1
  %a = call ptr @shader.handle.p(i32 0, i32 %index, i1 false)
  %b = call ptr @shader.handle.p(i32 0, i32 %i, i1 false)
  ret void
}
