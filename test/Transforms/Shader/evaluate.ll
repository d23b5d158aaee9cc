; RUN: split-file %s %t
; RUN: shader-opt -passes=evaluate %t/swizzle.ll | FileCheck %s
; RUN: not shader-opt -passes=evaluate %t/computed.ll 2>&1 | FileCheck %s --check-prefix=ERROR

; CHECK: [[ROW:%.*]] = call <2 x float> @shader.eval.sample.{{.*}}(i32 3, i32 0, i32 %sample)
; CHECK: [[Y:%.*]] = extractelement <2 x float> [[ROW]], i32 1
; CHECK: ret float [[Y]]
; ERROR: only an unchanged input of the pixel shader can be evaluated

;--- swizzle.ll
target triple = "dxil-pc-shadermodel6.6-compute"
declare <2 x float> @shader.input.load.v2f32(i32, i32)
declare float @shader.evaluate.f32(float, i32, i32)
define float @main(i32 %sample) {
  %input = call <2 x float> @shader.input.load.v2f32(i32 3, i32 0)
  %yx = shufflevector <2 x float> %input, <2 x float> poison, <2 x i32> <i32 1, i32 0>
  %y = extractelement <2 x float> %yx, i32 0
  %r = call float @shader.evaluate.f32(float %y, i32 1, i32 %sample)
  ret float %r
}

;--- computed.ll
target triple = "dxil-pc-shadermodel6.6-compute"
declare float @shader.evaluate.f32(float, i32)
define float @main() {
  %r = call float @shader.evaluate.f32(float 1.0, i32 0)
  ret float %r
}
