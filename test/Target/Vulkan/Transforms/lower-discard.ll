; RUN: shader-opt -mtriple=spirv-unknown-vulkan1.2-pixel -passes=vulkan-lower-discard %s | FileCheck %s --check-prefix=KILL
; RUN: shader-opt -mtriple=spirv-unknown-vulkan1.3-pixel -passes=vulkan-lower-discard %s | FileCheck %s --check-prefix=DEMOTE

declare void @shader.discard.i1(i1)
declare void @work(i32)

; KILL: br i1 %c
; KILL: @spirv.Kill()
; KILL-NEXT: unreachable
; KILL: @work(i32 1)
; KILL-NEXT: @spirv.Kill()
; KILL-NEXT: unreachable
; KILL-NEXT: }

; DEMOTE: br i1 %c
; DEMOTE: @spirv.DemoteToHelperInvocation()
; DEMOTE-NEXT: br label
; DEMOTE: @work(i32 1)
; DEMOTE-NEXT: @spirv.DemoteToHelperInvocation()
; DEMOTE-NEXT: @work(i32 2)
define void @main(i1 %c) {
  call void @shader.discard.i1(i1 %c)
  call void @work(i32 1)
  call void @shader.discard.i1(i1 true)
  call void @work(i32 2)
  ret void
}
