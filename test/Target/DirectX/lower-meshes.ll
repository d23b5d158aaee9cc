; A payload becomes a struct whose vectors are arrays: a groupshared one where it is
; sent, and one behind getMeshPayload where it is received.
; RUN: shader-opt -passes=dxil-lower-meshes,dxil-simplify %s | FileCheck %s
target triple = "dxil-pc-shadermodel6.6-library"

; CHECK: %struct.P.0 = type { i32, [2 x float] }
; CHECK: @payload = addrspace(3) global %struct.P.0 undef
declare void @shader.record.store.void(i32, float, i32, i32)
declare i32 @shader.record.load.i32(i32, i32)
declare void @shader.dispatch.mesh.void(i32, i32, i32, i1, i32)
declare void @shader.set.mesh.output.counts.void(i32, i32)

; CHECK-LABEL: define void @send(
; CHECK-NEXT: [[Y:%.*]] = getelementptr inbounds %struct.P.0, ptr addrspace(3) @payload, i32 0, i32 1, i32 1
; CHECK-NEXT: store float 2.0{{.*}}, ptr addrspace(3) [[Y]]
; CHECK-NEXT: call void @dx.op.dispatchMesh.struct.P.0(i32 173, i32 4, i32 5, i32 6, ptr addrspace(3) @payload)
define void @send() {
  call void @shader.record.store.void(i32 0, float 2.0, i32 1, i32 1)
  call void @shader.dispatch.mesh.void(i32 4, i32 5, i32 6, i1 true, i32 0)
  ret void
}

; CHECK-LABEL: define void @draw(
; CHECK-NEXT: [[BASE:%.*]] = call ptr @dx.op.getMeshPayload.struct.P.{{.*}}(i32 170)
; CHECK-NEXT: [[FIELD:%.*]] = getelementptr inbounds %struct.P.{{.*}}, ptr [[BASE]], i32 0, i32 0
; CHECK-NEXT: [[COUNT:%.*]] = load i32, ptr [[FIELD]]
; CHECK-NEXT: call void @dx.op.setMeshOutputCounts(i32 168, i32 [[COUNT]], i32 0)
define void @draw() {
  %count = call i32 @shader.record.load.i32(i32 1, i32 0)
  call void @shader.set.mesh.output.counts.void(i32 %count, i32 0)
  ret void
}

!shader.interface = !{!0}
!0 = !{!"IsLibrary", i1 true, !"Entries", !{!1, !2}, !"Records", !{!3, !4}}
!1 = !{!"Name", !"send", !"Stage", !"amplification"}
!2 = !{!"Name", !"draw", !"Stage", !"mesh", !"MeshPayload", i32 1}
!3 = !{!"Role", !"MeshPayload", !"Type", !5}
!4 = !{!"Role", !"MeshPayload", !"Incoming", i1 true, !"Type", !5}
!5 = !{!"Shape", !"Struct", !"TypeName", !"P", !"Members", !{!{}, !6}}
!6 = !{!"Shape", !"Vector", !"Scalar", !"F32", !"Columns", i32 2}
