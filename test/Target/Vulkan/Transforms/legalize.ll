; RUN: shader-opt -mtriple=spirv-unknown-vulkan1.0-compute -passes=vulkan-legalize %s | FileCheck %s --check-prefixes=CHECK,OLD
; RUN: shader-opt -mtriple=spirv-unknown-vulkan1.2-compute -passes=vulkan-legalize %s | FileCheck %s --check-prefixes=CHECK,NEW

; CHECK-LABEL: @from_bool(
; CHECK-NEXT: select {{.*}}i1 %c, float -1.000000e+00, float 0.000000e+00
define float @from_bool(i1 %c) {
  %r = sitofp i1 %c to float
  ret float %r
}

; CHECK-LABEL: @to_bool(
; CHECK-NEXT: [[LOW:%.*]] = and i32 %x, 1
; CHECK-NEXT: icmp ne i32 [[LOW]], 0
define i1 @to_bool(i32 %x) {
  %r = trunc i32 %x to i1
  ret i1 %r
}

; CHECK-LABEL: @unordered(
; CHECK-COUNT-2: @shader.is.nan
; CHECK-NEXT: or i1
define i1 @unordered(float %a, float %b) {
  %r = fcmp uno float %a, %b
  ret i1 %r
}

; CHECK-LABEL: @one_condition(
; OLD: select <2 x i1>
; NEW: select i1 %c
define <2 x i32> @one_condition(i1 %c, <2 x i32> %a, <2 x i32> %b) {
  %r = select i1 %c, <2 x i32> %a, <2 x i32> %b
  ret <2 x i32> %r
}

; CHECK-LABEL: @remainder(
; CHECK-NEXT: [[QUOTIENT:%.*]] = sdiv i64 %a, %b
; CHECK-NEXT: [[WHOLE:%.*]] = mul i64 [[QUOTIENT]], %b
; CHECK-NEXT: sub i64 %a, [[WHOLE]]
define i64 @remainder(i64 %a, i64 %b) {
  %r = srem i64 %a, %b
  ret i64 %r
}
