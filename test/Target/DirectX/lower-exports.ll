; As in DXC, an `inout` argument crosses between libraries as an address, and a
; vector as a value.
; RUN: shader-opt -passes=dxil-lower-exports %s | FileCheck %s
target triple = "dxil-pc-shadermodel6.6-library"

; CHECK-LABEL: define void @twice(ptr
; CHECK: call <2 x float> @other(<2 x float>
; CHECK: declare {{.*}}<2 x float> @other(<2 x float>)
define void @twice() {
  %v = call <2 x float> @shader.record.load.v2f32_i32(i32 0)
  %w = call <2 x float> @shader.call.import.v2f32_i32_v2f32(i32 1, <2 x float> %v)
  call void @shader.record.store.void_i32_v2f32(i32 0, <2 x float> %w)
  ret void
}

declare <2 x float> @shader.record.load.v2f32_i32(i32)
declare <2 x float> @shader.call.import.v2f32_i32_v2f32(i32, <2 x float>)
declare void @shader.record.store.void_i32_v2f32(i32, <2 x float>)

!shader.interface = !{!0}
!0 = !{!"Flags", !{!"ShaderModelMinor", i32 6}, !"IsLibrary", i1 true, !"Records", !{!2, !3, !3}, !"Linked", !{!4, !5}}
!1 = !{!"Shape", !"Vector", !"Scalar", !"F32", !"Columns", i32 2}
!2 = !{!"Role", !"AddressArgument", !"Type", !1}
!3 = !{!"Role", !"ValueArgument", !"Type", !1}
!4 = !{!"Name", !"twice", !"Parameters", !{i32 0}}
!5 = !{!"Name", !"other", !"IsImport", i1 true, !"Parameters", !{i32 2}, !"Result", i32 1}
