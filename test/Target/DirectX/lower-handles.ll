; A handle comes from its range and is annotated, but before shader model 6.6 it
; comes from its ID.
; DEFINE: %{lower} = shader-opt -passes=dxil-lower-buffers,dxil-simplify,dxil-bind-resources,dxil-lower-handles
; RUN: %{lower} %s | FileCheck %s
; RUN: sed 's/Minor", i32 6/Minor", i32 5/' %s | %{lower} | FileCheck %s --check-prefix=OLD
target triple = "dxil-pc-shadermodel6.6-compute"

declare ptr @shader.handle.p(i32, i32, i1) memory(none) nounwind willreturn
declare void @shader.buffer.store.f32(ptr, float, i32, i32)
declare void @shader.buffer.store.v2f32(ptr, <2 x float>, i32, i32)

; CHECK: [[RAW:%.*]] = call %dx.types.Handle @dx.op.createHandleFromBinding(i32 217, %dx.types.ResBind { i32 3, i32 3, i32 0, i8 1 }, i32 3, i1 false)
; CHECK-NEXT: @dx.op.annotateHandle(i32 216, %dx.types.Handle [[RAW]], %dx.types.ResourceProperties { i32 4620, i32 12 })
; OLD: @dx.op.createHandle(i32 57, i8 1, i32 0, i32 3, i1 false)
; OLD-NOT: annotateHandle
define void @main() {
  %data = call ptr @shader.handle.p(i32 0, i32 0, i1 false)
  call void @shader.buffer.store.f32(ptr %data, float 1.0, i32 7, i32 0)
  call void @shader.buffer.store.v2f32(ptr %data, <2 x float> <float 2.0, float 3.0>, i32 7, i32 1)
  ret void
}

!shader.interface = !{!0}
!0 = !{!"Flags", !{!"ShaderModelMinor", i32 6}, !"Entries", !{!{!"Name", !"main"}}, !"Resources", !{!1}}
!1 = !{!"Name", !"Data", !"Class", !"UAV", !"Kind", !"StructuredBuffer", !"Binding", i32 3, !"Contents", !2}
!2 = !{!"Shape", !"Array", !"Stride", i32 12, !"Members", !{!3}}
!3 = !{!"Shape", !"Struct", !"TypeName", !"Item", !"Size", i32 12, !"Members", !{!4, !5}}
!4 = !{!"Name", !"Weight", !"Scalar", !"F32", !"Size", i32 4}
!5 = !{!"Name", !"Place", !"Shape", !"Vector", !"Scalar", !"F32", !"Columns", i32 2, !"Offset", i32 4, !"Size", i32 8}
