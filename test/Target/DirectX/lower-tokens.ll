; In a library for the linker, a handle takes the place of its token, also
; through a choice.
; RUN: shader-opt -passes=dxil-lower-tokens %s | FileCheck %s
target triple = "dxil-pc-shadermodel6.6-library"

%dx.types.Handle = type { ptr }

declare i32 @shader.handle.token.i32(%dx.types.Handle)
declare %dx.types.Handle @shader.handle.token.handle(i32)

; CHECK-LABEL: @choose(
; CHECK-NEXT: [[CHOSEN:%.*]] = select i1 %c, %dx.types.Handle %a, %dx.types.Handle %b
; CHECK-NEXT: ret %dx.types.Handle [[CHOSEN]]
; CHECK-NOT: token
define %dx.types.Handle @choose(i1 %c, %dx.types.Handle %a, %dx.types.Handle %b) {
  %x = call i32 @shader.handle.token.i32(%dx.types.Handle %a)
  %y = call i32 @shader.handle.token.i32(%dx.types.Handle %b)
  %z = select i1 %c, i32 %x, i32 %y
  %handle = call %dx.types.Handle @shader.handle.token.handle(i32 %z)
  ret %dx.types.Handle %handle
}

!shader.interface = !{!0}
!0 = !{!"IsLibrary", i1 true, !"Flags", !{!"OfflineLibrary", i1 true}}
