; An incoming record becomes a parameter, and an outgoing one a local.
; RUN: shader-opt -passes=dxil-lower-rays,dxil-simplify %s | FileCheck %s
target triple = "dxil-pc-shadermodel6.6-library"

declare void @shader.record.store.void(i32, i32, i32)
declare i32 @shader.record.load.i32(i32, i32)
declare void @shader.ray.CallShader.void(i32, i32)

; CHECK: define void @miss(ptr [[PAYLOAD:%[^)]*]])
; CHECK-NEXT: [[DATA:%.*]] = alloca %struct.Word
; CHECK-NEXT: [[FROM:%.*]] = getelementptr inbounds %struct.Word, ptr [[PAYLOAD]], i32 0, i32 0
; CHECK-NEXT: [[VALUE:%.*]] = load i32, ptr [[FROM]]
; CHECK-NEXT: [[TO:%.*]] = getelementptr inbounds %struct.Word, ptr [[DATA]], i32 0, i32 0
; CHECK-NEXT: store i32 [[VALUE]], ptr [[TO]]
; CHECK-NEXT: call void @dx.op.callShader.struct.Word(i32 159, i32 7, ptr [[DATA]])
define void @miss() {
  %value = call i32 @shader.record.load.i32(i32 0, i32 0)
  call void @shader.record.store.void(i32 1, i32 %value, i32 0)
  call void @shader.ray.CallShader.void(i32 7, i32 1)
  ret void
}

!shader.interface = !{!0}
!0 = !{!"IsLibrary", i1 true, !"Entries", !{!1}, !"Records", !{!2, !3}}
!1 = !{!"Name", !"miss", !"Stage", !"miss", !"Records", !{i32 0}}
!2 = !{!"Incoming", i1 true, !"Type", !4}
!3 = !{!"Role", !"CallableData", !"Type", !4}
!4 = !{!"Shape", !"Struct", !"TypeName", !"Word", !"Members", !{!{}}}
