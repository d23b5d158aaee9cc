; DXIL's metadata replaces the front end's.
; RUN: shader-opt -passes=dxil-emit-metadata %s | FileCheck %s
target triple = "dxil-pc-shadermodel6.6-compute"

; CHECK-NOT: shader.interface
; CHECK: !dx.version = !{[[VERSION:![0-9]+]]}
; CHECK: !dx.shaderModel = !{[[MODEL:![0-9]+]]}
; CHECK: !dx.entryPoints = !{[[ENTRY:![0-9]+]]}
; CHECK: [[VERSION]] = !{i32 1, i32 6}
; CHECK: [[MODEL]] = !{!"cs", i32 6, i32 6}
; CHECK: [[ENTRY]] = !{ptr @main, !"main", null, null, [[TAGS:![0-9]+]]}
; CHECK: [[TAGS]] = !{i32 4, [[THREADS:![0-9]+]], i32 11, [[LANES:![0-9]+]]}
; CHECK: [[THREADS]] = !{i32 8, i32 4, i32 2}
; CHECK: [[LANES]] = !{i32 32}
define void @main() {
  ret void
}

!shader.interface = !{!0}
!0 = !{!"Flags", !{!"ShaderModelMinor", i32 6}, !"Entries", !{!1}}
!1 = !{!"Name", !"main", !"NumThreads", !{i32 8, i32 4, i32 2}, !"WaveSize", !{i32 32, i32 0, i32 0}}
