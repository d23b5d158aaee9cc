; A module that is not valid is an error, and is not written. This one's float
; is misaligned.
; RUN: rm -f %t.spv
; RUN: not shader-opt -filetype=obj %s -o %t.spv 2>&1 | FileCheck %s
; RUN: not test -e %t.spv
; RUN: sed 's/"Validate", i1 true/"Validate", i1 false/' %s | shader-opt -filetype=obj -o %t.spv
; RUN: not spirv-val --target-env vulkan1.0 %t.spv
; CHECK: the SPIR-V is not valid: {{.*}}member 0 at offset 2
target triple = "spirv-unknown-vulkan1.0-compute"

declare ptr @shader.handle.p(i32, i32, i1)
declare void @shader.buffer.store.f(ptr, float, i32, i32)

define void @main() {
  %buffer = call ptr @shader.handle.p(i32 0, i32 0, i1 false)
  call void @shader.buffer.store.f(ptr %buffer, float 1.0, i32 0, i32 0)
  ret void
}

!shader.interface = !{!0}
!0 = !{!"Flags", !{!"Validate", i1 true}, !"Entries", !{!{!"Name", !"main"}}, !"Resources", !{!1}}
!1 = !{!"Name", !"Data", !"Class", !"UAV", !"Kind", !"StructuredBuffer", !"Binding", i32 0, !"Contents", !2}
!2 = !{!"Shape", !"Array", !"Stride", i32 8, !"Members", !{!3}}
!3 = !{!"Shape", !"Struct", !"Members", !{!{!"Scalar", !"F32", !"Offset", i32 2}}}
