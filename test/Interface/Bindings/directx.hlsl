// Only used resources take registers, the explicit ones first.
// RUN: %clang_dxc -T ps_6_0 %s | FileCheck %s
// RUN: not %clang_dxc -T ps_6_0 -DOVERLAP %s 2>&1 | FileCheck %s --check-prefix=OVERLAP

Texture2D Unused : register(t0);
// CHECK-DAG: ; Pair t2 0 2
Texture2D Pair[2];
// CHECK-DAG: ; Explicit t1 0 1
Texture2D Explicit : register(t1);
// CHECK-DAG: ; InGap t0 0 1
Texture2D InGap;
// CHECK-DAG: ; InSpace t0 3 1
Texture2D InSpace : register(space3);
// CHECK-DAG: ; Unbounded t4 0 unbounded
Texture2D Unbounded[];
// CHECK-DAG: ; Buffer b1 0 1
cbuffer Buffer { float Member; }
// CHECK-DAG: ; $Globals b0 0 1
float Global;

#ifdef OVERLAP
// OVERLAP: error: {{.*}}overlap
Texture2D Clash : register(t1);
#else
#define Clash Explicit
#endif

float4 main(uint I : I) : SV_Target {
  uint2 P = 0;
  return Pair[I][P] + Explicit[P] + InGap[P] + InSpace[P] + Unbounded[I][P] +
         Clash[P] + Member + Global;
}
