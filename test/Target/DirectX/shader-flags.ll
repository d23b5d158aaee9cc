; A division of doubles needs bits 2 and 6, and a wave operation bit 19.
; RUN: shader-opt -passes=dxil-shader-flags,dxil-emit-metadata %s | FileCheck %s
target triple = "dxil-pc-shadermodel6.6-compute"

declare i32 @dx.op.waveGetLaneIndex(i32)

; CHECK: !{i32 0, i64 524356, i32 4,
define void @main() {
  %lane = call i32 @dx.op.waveGetLaneIndex(i32 111)
  %third = fdiv double 1.0, 3.0
  ret void
}

!shader.interface = !{!0}
!0 = !{!"Flags", !{!"ShaderModelMinor", i32 6}, !"Entries", !{!{!"Name", !"main"}}}
