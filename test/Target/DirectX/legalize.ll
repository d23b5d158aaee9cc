; What LLVM 3.7 or the validator lacks is said in another way.
; RUN: shader-opt -passes=dxil-legalize %s | FileCheck %s
target triple = "dxil-pc-shadermodel6.6-library"

; CHECK: @shared = {{(dso_local )?}}addrspace(3) global [2 x float] undef
; CHECK-NOT: @unused
@shared = internal addrspace(3) global [2 x float] undef
@unused = internal global i32 0

; CHECK-LABEL: @old(
; CHECK-NEXT: [[MINUS:%.*]] = fsub fast float -0.000000e+00, %x
; CHECK-NEXT: %sum = fadd fast float [[MINUS]], 0.000000e+00
; CHECK-NEXT: getelementptr [2 x float], ptr addrspace(3) @shared, i32 0, i32 1
; CHECK: atomicrmw xchg ptr addrspace(3) {{%.*}}, i32
define float @old(float %x) {
  %minus = fneg fast float %x
  %sum = fadd fast float %minus, undef
  %second = getelementptr [2 x float], ptr addrspace(3) @shared, i64 0, i64 1
  %before = atomicrmw xchg ptr addrspace(3) %second, float %sum seq_cst
  ret float %before
}
