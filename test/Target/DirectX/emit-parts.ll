; The parts of a stage, in order. A signature is its count of rows, where they
; start, the rows and then their names.
; RUN: shader-opt -passes=dxil-emit-parts %s | FileCheck %s
target triple = "dxil-pc-shadermodel6.6-vertex"

; CHECK: !{!"SFI0", !"\00\00\00\00\00\00\00\00"}
; CHECK-NEXT: !{!"ISG1", !"\01\00\00\00\08\00\00\00{{.*}}A\00\00\00"}
; CHECK-NEXT: !{!"OSG1", !"\01\00\00\00\08\00\00\00{{.*}}B\00\00\00"}
; CHECK-NEXT: !{!"PSV0", !"4\00\00\00{{.*}}\00A\00B\00main\00
; CHECK-NEXT: !{!"STAT", !"f\00\01\00"}
; CHECK-NEXT: !{!"HASH", !""}
; CHECK-NEXT: !{!"DXIL", !"f\00\01\00"}
define void @main() {
  ret void
}

!shader.interface = !{!0}
!0 = !{!"Flags", !{!"ShaderModelMinor", i32 6}, !"Entries", !{!1}, !"Signature", !{!2, !3}}
!1 = !{!"Name", !"main", !"Stage", !"vertex", !"Elements", !{i32 0, i32 1}}
!2 = !{!"Semantic", !"A", !"Indices", !{i32 0}, !"Columns", i32 2, !"StartRow", i32 0}
!3 = !{!"Kind", !"Output", !"Semantic", !"B", !"Indices", !{i32 0}, !"Columns", i32 2, !"StartRow", i32 0, !"StartColumn", i32 1}
