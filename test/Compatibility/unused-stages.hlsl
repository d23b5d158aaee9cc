// A compute shader may share its file with stages that are not supported.
// RUN: %run-shader %s
// RUN: not %clang_dxc -T cs_6_5 -E traces %s 2>&1 | FileCheck %s
// RUN: not %clang_dxc -T cs_6_5 -E Recurses %s 2>&1 | FileCheck %s --check-prefix=ENTRY
// RUN: not %clang_dxc -T lib_6_5 %s 2>&1 | FileCheck %s --check-prefix=LIBRARY
// out: 6
RWStructuredBuffer<int> Out : register(u1);
struct Vertex { float4 Position : SV_Position; };
// LIBRARY: :[[@LINE+1]]:{{.*}} error: 'RAY_FLAG_FORCE_OMM_2_STATE' belongs to a shader model after 6.8
static const uint Flags = RAY_FLAG_FORCE_OMM_2_STATE;
struct Ray { HitObject Hit; };

int twice(int N) { return 2 * N; }
int twice(Ray R) { return R.Hit.GetRayTCurrent(); }
namespace rays {
float distance() { return ClusterID(); }
}
int far() { return rays::distance() > 1; }

[shader("node")] [NodeLaunch("thread")]
void Node(ThreadNodeInputRecord<Vertex> Input) {}
// ENTRY: :[[@LINE+1]]:{{.*}} error: 'GetRemainingRecursionLevels' belongs to the work graph model
[numthreads(1, 1, 1)] void Recurses() { Out[0] = GetRemainingRecursionLevels(); }
[shader("miss")] void Miss(inout Vertex Payload) {}

// CHECK: :[[@LINE+2]]:{{.*}} error: 'far' needs a feature that is not supported
// CHECK: :[[@LINE-11]]:{{.*}} note:
[numthreads(1, 1, 1)] void traces() { Out[0] = far(); }
[numthreads(1, 1, 1)] void main() { Out[0] = twice(3); }
