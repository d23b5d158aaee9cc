// A compute shader may share its file with stages that are not supported.
// RUN: %run-shader %s
// RUN: not %clang_dxc -T cs_6_5 -E traces %s 2>&1 | FileCheck %s
// RUN: not %clang_dxc -T cs_6_5 -E Amplify %s 2>&1 | FileCheck %s --check-prefix=ENTRY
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

[outputtopology("triangle")] [numthreads(1, 1, 1)]
void Mesh(out vertices Vertex Corners[3], out indices uint3 Faces[1]) {
  SetMeshOutputCounts(3, 1);
}
// ENTRY: :[[@LINE+1]]:{{.*}} error: 'DispatchMesh' belongs to mesh
[numthreads(1, 1, 1)] void Amplify() { Vertex V; DispatchMesh(1, 1, 1, V); }
[shader("miss")] void Miss(inout Vertex Payload) {}

// CHECK: :[[@LINE+2]]:{{.*}} error: 'far' needs a feature that is not supported
// CHECK: :[[@LINE-13]]:{{.*}} note:
[numthreads(1, 1, 1)] void traces() { Out[0] = far(); }
[numthreads(1, 1, 1)] void main() { Out[0] = twice(3); }
