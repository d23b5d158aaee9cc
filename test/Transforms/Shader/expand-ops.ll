; RUN: shader-opt -mtriple=dxil-pc-shadermodel6.6-compute -passes=expand-ops %s | FileCheck %s --check-prefixes=CHECK,DXIL
; RUN: shader-opt -mtriple=spirv-unknown-vulkan1.3-compute -passes=expand-ops %s | FileCheck %s --check-prefixes=CHECK,SPIRV

declare float @shader.pow.f32(float, float)
declare i1 @shader.is.finite.i1(float)

; The expansion is as precise as the operation was.
; CHECK-LABEL: @power(
; DXIL-NEXT: [[LOG:%.*]] = call float @shader.log2.f32(float %x)
; DXIL-NEXT: [[PRODUCT:%.*]] = fmul float [[LOG]], %y
; DXIL-NEXT: call float @shader.exp2.f32(float [[PRODUCT]])
; SPIRV-NEXT: @shader.pow.f32
define float @power(float %x, float %y) {
  %r = call float @shader.pow.f32(float %x, float %y)
  ret float %r
}

; CHECK-LABEL: @finite(
; DXIL-NEXT: @shader.is.finite
; SPIRV-NEXT: @shader.is.nan
; SPIRV-NEXT: @shader.is.inf
define i1 @finite(float %x) {
  %r = call i1 @shader.is.finite.i1(float %x)
  ret i1 %r
}
