; Operations of one class share a function, and a dot product takes scalars.
; RUN: shader-opt -passes=dxil-lower-math %s | FileCheck %s
target triple = "dxil-pc-shadermodel6.6-library"

declare float @shader.sin.f32(float)
declare float @shader.deriv.x.f32(float)
declare float @shader.dot.f32(<2 x float>, <2 x float>)

; CHECK-LABEL: @math(
; CHECK-NEXT: [[SIN:%.*]] = call fast float @dx.op.unary.f32(i32 13, float %x)
; CHECK-NEXT: [[SLOPE:%.*]] = call fast float @dx.op.unary.f32(i32 83, float [[SIN]])
; CHECK: call float @dx.op.dot2.f32(i32 54, float [[SLOPE]], float 2.0{{[^,]*}}, float 3.0{{[^,]*}}, float 4.0
define float @math(float %x) {
  %sin = call fast float @shader.sin.f32(float %x)
  %slope = call fast float @shader.deriv.x.f32(float %sin)
  %pair = insertelement <2 x float> <float poison, float 2.0>, float %slope, i32 0
  %precise = call float @shader.dot.f32(<2 x float> %pair, <2 x float> <float 3.0, float 4.0>)
  ret float %precise
}
