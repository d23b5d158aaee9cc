; The resources of a struct are bound in the order of their first use, and an array
; with only constant indices element by element.
; RUN: shader-opt -passes=dxil-lower-buffers,dxil-simplify,dxil-order-members,dxil-bind-resources,dxil-describe-resources,dxil-emit-metadata %s | FileCheck %s
target triple = "dxil-pc-shadermodel6.6-compute"

declare ptr @shader.handle.p(i32, i32, i1) memory(none) nounwind willreturn
declare void @shader.raw.store.void(ptr, i32, i32)

; CHECK: !"s.last", i32 0, i32 0, i32 1,
; CHECK: !"s.array.2", i32 0, i32 1, i32 1,
; CHECK: !"s.first", i32 0, i32 2, i32 1,
define void @main() {
  %h0 = call ptr @shader.handle.p(i32 2, i32 0, i1 false)
  call void @shader.raw.store.void(ptr %h0, i32 1, i32 0)
  %h1 = call ptr @shader.handle.p(i32 1, i32 2, i1 false)
  call void @shader.raw.store.void(ptr %h1, i32 2, i32 0)
  %h2 = call ptr @shader.handle.p(i32 0, i32 0, i1 false)
  call void @shader.raw.store.void(ptr %h2, i32 3, i32 0)
  ret void
}

!shader.interface = !{!0}
!0 = !{!"Flags", !{!"ShaderModelMinor", i32 6}, !"Entries", !{!{!"Name", !"main"}}, !"Resources", !{!1, !2, !3}}
!1 = !{!"Name", !"s.first", !"Class", !"UAV", !"Kind", !"RawBuffer"}
!2 = !{!"Name", !"s.array", !"Class", !"UAV", !"Kind", !"RawBuffer", !"Count", i32 3, !"IsArray", i1 true}
!3 = !{!"Name", !"s.last", !"Class", !"UAV", !"Kind", !"RawBuffer"}
