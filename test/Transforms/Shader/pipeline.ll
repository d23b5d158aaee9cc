; RUN: shader-opt -print-after-all %s 2>&1 | FileCheck %s
; RUN: not shader-opt -passes=nonesuch %s 2>&1 | FileCheck %s --check-prefix=UNKNOWN
target triple = "dxil-pc-shadermodel6.6-compute"

; CHECK: IR Dump After promote
; CHECK: IR Dump After inline
; CHECK: IR Dump After legalize
; UNKNOWN: this target has no pass 'nonesuch'
define void @main() {
  ret void
}
