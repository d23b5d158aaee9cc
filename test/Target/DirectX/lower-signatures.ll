; A row is moved one column at a time, but for the columns that are left out.
; RUN: shader-opt -passes=dxil-lower-signatures,dxil-simplify %s | FileCheck %s
target triple = "dxil-pc-shadermodel6.6-vertex"

declare <2 x float> @shader.input.load.v2f32(i32, i32, i32)
declare void @shader.output.store.void(i32, i32, <2 x float>, i32)

; CHECK-LABEL: @main(
; CHECK-NEXT: [[Y:%.*]] = call {{.*}}float @dx.op.loadInput.f32(i32 4, i32 0, i32 0, i8 1, i32 undef)
; CHECK-NEXT: call void @dx.op.storeOutput.f32(i32 5, i32 0, i32 0, i8 1, float [[Y]])
; CHECK-NEXT: ret void
define void @main() {
  %a = call <2 x float> @shader.input.load.v2f32(i32 0, i32 0, i32 poison)
  call void @shader.output.store.void(i32 1, i32 0, <2 x float> %a, i32 1)
  ret void
}

!shader.interface = !{!0}
!0 = !{!"Flags", !{!"ShaderModelMinor", i32 6}, !"Entries", !{!1}, !"Signature", !{!2, !3}}
!1 = !{!"Name", !"main", !"Stage", !"vertex", !"Elements", !{i32 0, i32 1}}
!2 = !{!"Semantic", !"A", !"Indices", !{i32 0}, !"Columns", i32 2, !"StartRow", i32 0}
!3 = !{!"Kind", !"Output", !"Semantic", !"B", !"Indices", !{i32 0}, !"Columns", i32 2, !"StartRow", i32 0, !"StartColumn", i32 1}
