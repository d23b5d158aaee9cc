// The largest payload takes its groupshared memory once, and is not copied on
// the way to a function that takes it by value.
// RUN: %clang_dxc -T as_6_5 -E send %s | FileCheck %s --check-prefix=SEND --implicit-check-not=alloca
// RUN: %clang_dxc -T ms_6_5 -E draw %s | FileCheck %s --check-prefix=DRAW --implicit-check-not=alloca
// RUN: %clang_dxc -T as_6_5 -E send -spirv -fspv-target-env=vulkan1.2 %s | FileCheck %s --check-prefix=SPIRV --implicit-check-not="OpVariable {{.*}} Workgroup"
struct Payload { uint values[4096]; };
groupshared Payload Shared;

// SEND: [[PAYLOAD:@.*]] = addrspace(3) global %struct.Payload
// SEND-NOT: addrspace(3) global
// SEND: @dx.op.dispatchMesh.{{.*}}(i32 173, i32 2, i32 3, i32 4, {{.*}} [[PAYLOAD]])
// SEND: i32 16384}
// SPIRV: [[PAYLOAD:%.*]] = OpVariable {{.*}} TaskPayloadWorkgroupEXT
// SPIRV: OpControlBarrier
// SPIRV-NEXT: OpEmitMeshTasksEXT %uint_2 %uint_3 %uint_4 [[PAYLOAD]]
[numthreads(32, 1, 1)]
void send(uint i : SV_GroupIndex) {
  Shared.values[i] = i;
  DispatchMesh(2, 3, 4, Shared);
}

uint read(Payload p, uint i) { return p.values[i]; }

// DRAW: @dx.op.getMeshPayload
// DRAW: load i32
// DRAW-NOT: load i32
[outputtopology("triangle")]
[numthreads(1, 1, 1)]
void draw(uint g : SV_GroupID, in payload Payload p,
          out vertices float4 v[1] : SV_Position) {
  SetMeshOutputCounts(1, 0);
  v[0] = read(p, g);
}
