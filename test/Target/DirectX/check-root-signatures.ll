; A root signature with a descriptor for u0 does not serve a buffer at u1.
; RUN: not shader-opt -passes=dxil-lower-buffers,dxil-simplify,dxil-bind-resources,dxil-check-root-signatures %s 2>&1 | FileCheck %s
target triple = "dxil-pc-shadermodel6.6-compute"

declare ptr @shader.handle.p(i32, i32, i1) memory(none) nounwind willreturn
declare void @shader.raw.store.void(ptr, i32, i32)

; CHECK-NOT: Given
; CHECK: error: {{.*}}the root signature does not give 'Missing' (u1, space0) to this stage
define void @main() {
  %h0 = call ptr @shader.handle.p(i32 0, i32 0, i1 false)
  call void @shader.raw.store.void(ptr %h0, i32 1, i32 0)
  %h1 = call ptr @shader.handle.p(i32 1, i32 0, i1 false)
  call void @shader.raw.store.void(ptr %h1, i32 2, i32 0)
  ret void
}

!dx.rootsignatures = !{!10}
!10 = !{ptr @main, !{!11}, i32 2}
!11 = !{!"RootUAV", i32 0, i32 0, i32 0, i32 0}

!shader.interface = !{!0}
!0 = !{!"Flags", !{!"ShaderModelMinor", i32 6}, !"Entries", !{!{!"Name", !"main"}}, !"Resources", !{!1, !2}}
!1 = !{!"Name", !"Given", !"Class", !"UAV", !"Kind", !"RawBuffer", !"Binding", i32 0}
!2 = !{!"Name", !"Missing", !"Class", !"UAV", !"Kind", !"RawBuffer", !"Binding", i32 1}
