// RUN: cp %s %t.hlsl
// RUN: hlsl-migrate --to 202y --fix %t.hlsl 2>&1 | FileCheck --check-prefix=LEFT %s
// RUN: grep -v '^//' %t.hlsl | FileCheck %s
// RUN: hlsl-migrate --to 202y --check %t.hlsl

// CHECK: #define HALFWAY(a, b, t) lerp(a, b, (float2)(t))
#define HALFWAY(a, b, t) lerp(a, b, t)
// LEFT: :[[@LINE+2]]:{{[0-9]+}}: left: the shaders, template instances or macro expansions that share it need
// CHECK: #define POSITIVE(v) max(v, 0)
#define POSITIVE(v) max(v, 0)
// LEFT: calls: 1 rewritten, 1 left

float2 blend(float2 a, float2 b, float3 c, float t) {
  return HALFWAY(a, b, t) + HALFWAY(b, a, t + 1) + POSITIVE(a) + POSITIVE(c).xy;
}
