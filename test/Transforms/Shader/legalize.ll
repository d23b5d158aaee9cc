; RUN: shader-opt -passes=check-accesses,legalize %s | FileCheck %s --implicit-check-not=@unused
; RUN: shader-opt -passes=legalize -mtriple=spirv-unknown-vulkan1.2-compute %s \
; RUN:   | FileCheck %s --check-prefix=VULKAN
target triple = "dxil-pc-shadermodel6.6-compute"

@unused = internal global i32 0
@shared = internal addrspace(3) global [4 x i32] undef

; CHECK-LABEL: @outOfRange(
; CHECK-NEXT: getelementptr [4 x i32], ptr addrspace(3) @shared, i32 0, i32 3
; CHECK-NEXT: br
; CHECK: use:
; CHECK-NEXT: load
; VULKAN: use:
; VULKAN-NEXT: getelementptr
; VULKAN-NEXT: load
define i32 @outOfRange() {
  %p = getelementptr [4 x i32], ptr addrspace(3) @shared, i32 0, i32 9
  store i32 1, ptr addrspace(3) %p
  br label %use
use:
  %v = load i32, ptr addrspace(3) %p
  ret i32 %v
}

; CHECK-LABEL: @orderedBools(
; CHECK: icmp ult i32
define i1 @orderedBools(i1 %a, i1 %b) {
  %r = icmp ult i1 %a, %b
  ret i1 %r
}

; CHECK-LABEL: @flags(
; CHECK-NEXT: fadd fast float
; CHECK-NEXT: fmul float
define float @flags(float %x) {
  %a = fadd reassoc float %x, %x
  %b = fmul float %a, %x
  ret float %b
}
