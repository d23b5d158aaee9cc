; RUN: shader-opt -passes=resolve-pointers,simplify %s | FileCheck %s
target triple = "dxil-pc-shadermodel6.6-compute"

%S = type { i1, [3 x float] }
; Each field becomes one flat array, and a bool an i32.
; CHECK-DAG: @shared.0 = internal addrspace(3) global [4 x i32] undef
; CHECK-DAG: @shared.1 = internal addrspace(3) global [12 x float] undef
@shared = internal addrspace(3) global [4 x %S] undef
@a = internal addrspace(3) global [8 x i32] undef
@b = internal addrspace(3) global i32 undef

declare ptr @shader.element.p(ptr, i32)
declare ptr @shader.advance.p(ptr, i32)

; CHECK-LABEL: @fields(
; CHECK: [[ROW:%.*]] = mul i32 %i, 3
; CHECK: [[FLAT:%.*]] = add i32 [[ROW]], %j
; CHECK: getelementptr [12 x float], ptr addrspace(3) @shared.1, i32 0, i32 [[FLAT]]
define float @fields(i32 %i, i32 %j) {
  %s = call ptr @shader.element.p(ptr addrspacecast (ptr addrspace(3) @shared to ptr), i32 %i)
  %flag = call ptr @shader.element.p(ptr %s, i32 0)
  store i1 true, ptr %flag
  %list = call ptr @shader.element.p(ptr %s, i32 1)
  %p = call ptr @shader.element.p(ptr %list, i32 %j)
  %v = load float, ptr %p
  ret float %v
}

; Two elements of one array need no branch.
; CHECK-LABEL: @sameArray(
; CHECK-NEXT: [[INDEX:%.*]] = select i1 %c, i32 1, i32 4
; CHECK-NEXT: getelementptr [8 x i32], ptr addrspace(3) @a, i32 0, i32 [[INDEX]]
; CHECK-NEXT: store i32 9
; CHECK-NEXT: ret void
define void @sameArray(i1 %c) {
  %p = call ptr @shader.element.p(ptr addrspacecast (ptr addrspace(3) @a to ptr), i32 1)
  %q = call ptr @shader.advance.p(ptr %p, i32 3)
  %r = select i1 %c, ptr %p, ptr %q
  store i32 9, ptr %r
  ret void
}

; CHECK-LABEL: @twoObjects(
; CHECK-NEXT: br i1 %c
; CHECK-DAG: getelementptr [8 x i32], ptr addrspace(3) @a, i32 0, i32 1
; CHECK-DAG: store i32 9, ptr addrspace(3) @b
define void @twoObjects(i1 %c) {
  %p = call ptr @shader.element.p(ptr addrspacecast (ptr addrspace(3) @a to ptr), i32 1)
  %r = select i1 %c, ptr %p, ptr addrspacecast (ptr addrspace(3) @b to ptr)
  store i32 9, ptr %r
  ret void
}

; CHECK-LABEL: @maybeNull(
; CHECK-NEXT: ret i1 %c
define i1 @maybeNull(i1 %c) {
  %x = alloca i32
  %p = select i1 %c, ptr %x, ptr null
  %set = icmp ne ptr %p, null
  ret i1 %set
}
