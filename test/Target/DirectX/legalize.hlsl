// RUN: %clang_dxc -T cs_6_2 -denorm ftz %s -Fo %t -Fc - | FileCheck %s
// RUN: %dxv %t
// RUN: %clang_dxc -T cs_6_2 -Gis %s | FileCheck %s --check-prefix=STRICT
// STRICT-NOT: fast
// STRICT: !dx.precise
// STRICT-NOT: fast

RWStructuredBuffer<float> Data;
groupshared float Shared[4];

[numthreads(4, 1, 1)]
void main(uint I : SV_GroupIndex) {
  // CHECK: fsub fast float -0.000000e+00,
  Data[0] = -Data[1];
  // CHECK: @dx.op.tertiary.f32(i32 46, {{.*}}), !dx.precise
  precise float Exact = mad(Data[2], Data[3], Data[4]);
  // CHECK: atomicrmw xchg ptr addrspace(3) {{.*}}, i32 {{.*}} seq_cst
  float Old;
  InterlockedExchange(Shared[I], Exact, Old);
  // CHECK: br i1 {{.*}}, !dx.controlflow.hints [[HINT:![0-9]+]]
  [branch] if (Old > 0)
    Data[5] = Old;
}
// CHECK: "fp32-denorm-mode"="ftz"
// CHECK: [[HINT]] = distinct !{[[HINT]], !"dx.controlflow.hints", i32 1}
