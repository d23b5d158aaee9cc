// RUN: %run-shader %s
// RUN: %clang_dxc -T cs_6_5 %s | FileCheck %s
// A driver must know which query an operation is on, so each names an allocation.
// CHECK-COUNT-4: %{{[0-9]+}} = call i32 @dx.op.allocateRayQuery
// CHECK-COUNT-4: call void @dx.op.rayQuery_TraceRayInline
// profile: cs_6_5
// directives: ../Runner/Inputs/scene.hlsli
#include "../Runner/Inputs/scene.hlsli"

[numthreads(1, 1, 1)]
void main() {
  RayQuery<RAY_FLAG_FORCE_OPAQUE> all[3], other;
  for (uint i = 0; i < In[3]; ++i)
    all[i].TraceRayInline(Scene, 0, 0xff, rayA(i == 0 ? 0 : 10 + 10 * i));
  for (uint j = In[3]; j-- > 0;) {
    all[j].Proceed();
    put(all[j].CommittedRayT());
  }
  // out: 7.0 6.0 2.0

  other.TraceRayInline(Scene, 0, 0xff, rayA(20));
  auto *query = &all[0];
  for (uint k = 0; k < In[2]; ++k) {
    query->Proceed();
    put(query->CommittedRayT());
    query = &other;
  }
  // out: 2.0 6.0
}
