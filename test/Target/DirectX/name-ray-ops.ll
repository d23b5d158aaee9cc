; An operation is named after the struct that it takes, also where two structs
; have exchanged their names.
; RUN: shader-opt -passes=dxil-name-ray-ops %s | FileCheck %s
target triple = "dxil-pc-shadermodel6.6-library"

%struct.A = type { i32 }
%struct.B = type { float }

declare !shader.pointee !0 void @dx.op.callShader.struct.B(i32, i32, ptr)
declare !shader.pointee !1 void @dx.op.callShader.struct.A(i32, i32, ptr)

; CHECK: call void @dx.op.callShader.struct.A(i32 159, i32 0, ptr %a)
; CHECK-NEXT: call void @dx.op.callShader.struct.B(i32 159, i32 0, ptr %b)
define void @main() {
  %a = alloca %struct.A
  %b = alloca %struct.B
  call void @dx.op.callShader.struct.B(i32 159, i32 0, ptr %a)
  call void @dx.op.callShader.struct.A(i32 159, i32 0, ptr %b)
  ret void
}

!0 = !{null, null, null, %struct.A poison}
!1 = !{null, null, null, %struct.B poison}
