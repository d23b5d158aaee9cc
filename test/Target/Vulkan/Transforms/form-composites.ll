; RUN: shader-opt -passes=vulkan-form-composites %s | FileCheck %s
target triple = "spirv-unknown-vulkan1.2-compute"

; CHECK-LABEL: @extend(
; CHECK-NEXT: @"spirv.CompositeConstruct.<4 x float>"(<3 x float> %v, float %w)
; CHECK-NEXT: ret
define <4 x float> @extend(<3 x float> %v, float %w) {
  %wide = shufflevector <3 x float> %v, <3 x float> poison, <4 x i32> <i32 0, i32 1, i32 2, i32 poison>
  %r = insertelement <4 x float> %wide, float %w, i32 3
  ret <4 x float> %r
}

; CHECK-LABEL: @two_sizes(
; CHECK-NEXT: @"spirv.VectorShuffle.<2 x float>"(<3 x float> %a, <2 x float> %b, i32 2, i32 4)
; CHECK-NEXT: ret
define <2 x float> @two_sizes(<3 x float> %a, <2 x float> %b) {
  %x = extractelement <3 x float> %a, i32 2
  %y = extractelement <2 x float> %b, i32 1
  %1 = insertelement <2 x float> poison, float %x, i32 0
  %2 = insertelement <2 x float> %1, float %y, i32 1
  ret <2 x float> %2
}

; CHECK-LABEL: @scale(
; CHECK-NEXT: @"spirv.MatrixTimesScalar.[2 x <2 x float>]"([2 x <2 x float>] %m, float %s)
; CHECK-NEXT: ret
define [2 x <2 x float>] @scale([2 x <2 x float>] %m, float %s) {
  %one = insertelement <2 x float> poison, float %s, i32 0
  %splat = shufflevector <2 x float> %one, <2 x float> poison, <2 x i32> zeroinitializer
  %a = extractvalue [2 x <2 x float>] %m, 0
  %b = extractvalue [2 x <2 x float>] %m, 1
  %sa = fmul fast <2 x float> %a, %splat
  %sb = fmul fast <2 x float> %splat, %b
  %1 = insertvalue [2 x <2 x float>] poison, <2 x float> %sa, 0
  %2 = insertvalue [2 x <2 x float>] %1, <2 x float> %sb, 1
  ret [2 x <2 x float>] %2
}
