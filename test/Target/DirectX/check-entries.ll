; Only the group-shared memory that an entry point uses counts toward its limit.
; RUN: not shader-opt -passes=dxil-check-entries %s 2>&1 | FileCheck %s
; RUN: grep -v 'store i32 2' %s | shader-opt -passes=dxil-check-entries -o %t
target triple = "dxil-pc-shadermodel6.6-compute"

@large = addrspace(3) global [8192 x i32] undef
@extra = addrspace(3) global i32 undef
@unused = addrspace(3) global i32 undef

; CHECK: error: {{.*}}'main' uses 32772 bytes of group-shared memory; the limit is 32768
define void @main() {
  store i32 1, ptr addrspace(3) @large
  store i32 2, ptr addrspace(3) @extra
  ret void
}

!shader.interface = !{!0}
!0 = !{!"Flags", !{!"ShaderModelMinor", i32 6}, !"Entries", !{!{!"Name", !"main"}}}
