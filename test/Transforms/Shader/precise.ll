; RUN: shader-opt -passes=precise %s | FileCheck %s --implicit-check-not="call float"
target triple = "dxil-pc-shadermodel6.6-compute"

declare float @shader.precise.f32(float)

; CHECK: %stored = fmul float
; CHECK: %test = fcmp olt float
; CHECK: %sum = fadd float
; CHECK: %after = fmul reassoc nsz arcp contract afn float %merged
define float @main(float %x, i32 %i) {
entry:
  %a = alloca [4 x float]
  %p = getelementptr [4 x float], ptr %a, i32 0, i32 %i
  %stored = fmul fast float %x, %x
  store float %stored, ptr %p
  %test = fcmp fast olt float %x, 1.0
  br i1 %test, label %then, label %end
then:
  %loaded = load float, ptr %p
  %sum = fadd fast float %loaded, %x
  br label %end
end:
  %merged = phi float [ %x, %entry ], [ %sum, %then ]
  %marked = call float @shader.precise.f32(float %merged)
  %after = fmul fast float %marked, %x
  ret float %after
}
