; RUN: shader-opt -passes=simplify %s | FileCheck %s
target triple = "dxil-pc-shadermodel6.6-compute"

@shared = internal addrspace(3) global i32 undef
declare void @shader.barrier.void(i32)
declare float @shader.deriv.x.f32(float)
declare i32 @shader.wave.read.first.i32(i32)
declare float @shader.length.f32(<2 x float>)

; CHECK-LABEL: @divideByZero(
; CHECK-NEXT: ret <2 x i32> <i32 -1, i32 4>
define <2 x i32> @divideByZero() {
  %r = udiv <2 x i32> <i32 8, i32 8>, <i32 0, i32 2>
  ret <2 x i32> %r
}

; CHECK-LABEL: @mayDivideByZero(
; CHECK-NEXT: udiv i32 %x, %x
define i32 @mayDivideByZero(i32 %x) {
  %r = udiv i32 %x, %x
  ret i32 %r
}

; CHECK-LABEL: @saturates(
; CHECK-NEXT: ret <2 x i32> <i32 2147483647, i32 0>
define <2 x i32> @saturates() {
  %r = fptosi <2 x double> <double 1.0e20, double 0x7FF8000000000000> to <2 x i32>
  ret <2 x i32> %r
}

; CHECK-LABEL: @foldsOps(
; CHECK-NEXT: ret float 5.0
define float @foldsOps() {
  %r = call float @shader.length.f32(<2 x float> <float 3.0, float 4.0>)
  ret float %r
}

; CHECK-LABEL: @branchOnPoison(
; CHECK-NEXT: ret i32 2
define i32 @branchOnPoison() {
  br i1 poison, label %a, label %b
a:
  ret i32 1
b:
  ret i32 2
}

; CHECK-LABEL: @barrier(
; CHECK-NEXT: store i32 %x
; CHECK-NEXT: call void @shader.barrier
; CHECK-NEXT: %after = load
; CHECK-NEXT: add i32 %x, %after
define i32 @barrier(i32 %x) {
  store i32 %x, ptr addrspace(3) @shared
  %before = load i32, ptr addrspace(3) @shared
  call void @shader.barrier.void(i32 9)
  %after = load i32, ptr addrspace(3) @shared
  %r = add i32 %before, %after
  ret i32 %r
}

; CHECK-LABEL: @flattens(
; CHECK-NEXT: entry:
; CHECK-NEXT: %y = mul
; CHECK-NEXT: select i1 %c, i32 %y, i32 %x
define i32 @flattens(i1 %c, i32 %x) {
entry:
  br i1 %c, label %then, label %end
then:
  %y = mul i32 %x, %x
  br label %end
end:
  %r = phi i32 [ %x, %entry ], [ %y, %then ]
  ret i32 %r
}

; Operations on other lanes are neither merged nor hoisted.
; CHECK-LABEL: @convergent(
; CHECK: @shader.wave.read.first
; CHECK: br i1 %c
; CHECK: @shader.wave.read.first
define i32 @convergent(i1 %c, i32 %x) {
entry:
  %all = call i32 @shader.wave.read.first.i32(i32 %x)
  br i1 %c, label %then, label %end
then:
  %some = call i32 @shader.wave.read.first.i32(i32 %x)
  br label %end
end:
  %r = phi i32 [ %all, %entry ], [ %some, %then ]
  ret i32 %r
}

; CHECK-LABEL: @constantArray(
; CHECK-NEXT: getelementptr [2 x i32], ptr @a, i32 0, i32 %i
define i32 @constantArray(i32 %i) {
  %a = alloca [2 x i32]
  %first = getelementptr [2 x i32], ptr %a, i32 0, i32 0
  store i32 3, ptr %first
  %second = getelementptr [2 x i32], ptr %a, i32 0, i32 1
  store i32 5, ptr %second
  %p = getelementptr [2 x i32], ptr %a, i32 0, i32 %i
  %r = load i32, ptr %p
  ret i32 %r
}

; CHECK-LABEL: @twoScales(
; CHECK-NEXT: fmul fast float %x, %y
; CHECK: fmul fast <2 x float> %v,
; CHECK-NEXT: ret
define <2 x float> @twoScales(<2 x float> %v, float %x, float %y) {
  %x0 = insertelement <2 x float> poison, float %x, i32 0
  %xs = insertelement <2 x float> %x0, float %x, i32 1
  %y0 = insertelement <2 x float> poison, float %y, i32 0
  %ys = insertelement <2 x float> %y0, float %y, i32 1
  %once = fmul fast <2 x float> %v, %xs
  %twice = fmul fast <2 x float> %once, %ys
  ret <2 x float> %twice
}
