; Of two input scalars and three output scalars, the second input feeds the third
; output. Each element is marked as using its second column alone.
; RUN: shader-opt -passes=dxil-lower-signatures,dxil-simplify,dxil-analyze-signatures,dxil-emit-metadata %s | FileCheck %s
target triple = "dxil-pc-shadermodel6.6-vertex"

declare <2 x float> @shader.input.load.v2f32(i32, i32, i32)
declare void @shader.output.store.void(i32, i32, <2 x float>, i32)

; CHECK: !dx.viewIdState = !{[[STATE:![0-9]+]]}
; CHECK: [[STATE]] = !{[4 x i32] [i32 2, i32 3, i32 0, i32 4]}
; CHECK: !{i32 0, !"A", {{.*}}, [[USED:![0-9]+]]}
; CHECK: [[USED]] = !{i32 3, i32 2}
; CHECK: !{i32 0, !"B", {{.*}}, [[USED]]}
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
