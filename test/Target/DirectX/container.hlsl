// RUN: %clang_dxc -T cs_6_5 %s -Fo %t && %dxv %t
// RUN: obj2yaml %t | FileCheck %s
// RUN: %clang_dxc -T cs_6_5 -Qstrip_reflect -Qstrip_rootsignature %s -Fo %t.bare -Fc - | FileCheck %s --check-prefix=BARE
// RUN: %dxv %t.bare
// RUN: not grep -a Counted %t.bare
// RUN: %clang_dxc -T cs_6_5 -Zi %s -Fo %t.debug -Fc - | FileCheck %s --check-prefix=DEBUG
// RUN: %dxv %t.debug

// BARE: Parts: SFI0 ISG1 OSG1 PSV0 HASH DXIL
// DEBUG: Parts: SFI0 ISG1 OSG1 PSV0 RTS0 ILDB STAT ILDN HASH DXIL

// CHECK: Name: SFI0
// CHECK: Doubles: true
// CHECK: WaveOps: true
// CHECK: Int64Ops: false
// CHECK: Name: PSV0
// CHECK: NumThreadsX: 8
// CHECK-NEXT: NumThreadsY: 4
// CHECK-NEXT: NumThreadsZ: 2
// CHECK: Type: UAVStructuredWithCounter
// CHECK-NEXT: Space: 1
// CHECK-NEXT: LowerBound: 3
// CHECK-NEXT: UpperBound: 3
// CHECK: Name: RTS0
// CHECK: BaseShaderRegister: 2
// CHECK: Name: DXIL
// CHECK: MinorVersion: 5
// CHECK-NEXT: ShaderKind: 5
RWStructuredBuffer<double> Counted : register(u3, space1);

[RootSignature("DescriptorTable(UAV(u2, space = 1, numDescriptors = 2))")]
[numthreads(8, 4, 2)]
void main() {
  // DEBUG: @dx.op.waveGetLaneCount(i32 112), !dbg [[AT:![0-9]+]]
  // DEBUG: [[AT]] = !DILocation(line: [[@LINE+1]],
  Counted[Counted.IncrementCounter()] = WaveGetLaneCount();
}
