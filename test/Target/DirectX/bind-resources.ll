; A used resource takes the lowest registers that fit around the explicit ones. An
; unused one takes none.
; DEFINE: %{bind} = shader-opt -passes=dxil-lower-buffers,dxil-simplify,dxil-bind-resources,dxil-describe-resources,dxil-emit-metadata
; RUN: %{bind} %s | FileCheck %s
; RUN: sed 's/"Single", !"Class"/"Single", !"Binding", i32 1, !"Class"/' %s | not %{bind} 2>&1 | FileCheck %s --check-prefix=OVERLAP
target triple = "dxil-pc-shadermodel6.6-compute"

declare ptr @shader.handle.p(i32, i32, i1) memory(none) nounwind willreturn
declare void @shader.raw.store.void(ptr, i32, i32)

; The last three numbers are the space, the first register and the count.
; CHECK-NOT: Unused
; CHECK: !"Pair", i32 0, i32 2, i32 2,
; CHECK: !"Fixed", i32 0, i32 1, i32 1,
; CHECK: !"Single", i32 0, i32 0, i32 1,
; OVERLAP: error: {{.*}}the registers of 'Single' overlap those of 'Fixed'
define void @main() {
  %h0 = call ptr @shader.handle.p(i32 1, i32 1, i1 false)
  call void @shader.raw.store.void(ptr %h0, i32 1, i32 0)
  %h1 = call ptr @shader.handle.p(i32 2, i32 0, i1 false)
  call void @shader.raw.store.void(ptr %h1, i32 2, i32 0)
  %h2 = call ptr @shader.handle.p(i32 3, i32 0, i1 false)
  call void @shader.raw.store.void(ptr %h2, i32 3, i32 0)
  ret void
}

!shader.interface = !{!0}
!0 = !{!"Flags", !{!"ShaderModelMinor", i32 6}, !"Entries", !{!{!"Name", !"main"}}, !"Resources", !{!1, !2, !3, !4}}
!1 = !{!"Name", !"Unused", !"Class", !"UAV", !"Kind", !"RawBuffer"}
!2 = !{!"Name", !"Pair", !"Class", !"UAV", !"Kind", !"RawBuffer", !"Count", i32 2, !"IsArray", i1 true}
!3 = !{!"Name", !"Fixed", !"Class", !"UAV", !"Kind", !"RawBuffer", !"Binding", i32 1}
!4 = !{!"Name", !"Single", !"Class", !"UAV", !"Kind", !"RawBuffer"}
