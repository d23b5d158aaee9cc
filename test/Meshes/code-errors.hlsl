// Faults that show once dead code is gone.
// DEFINE: %{mesh} = not %clang_dxc -T ms_6_5 -E draw %s
// DEFINE: %{send} = not %clang_dxc -T as_6_5 -E send %s
// DEFINE: %{check} = FileCheck %s --check-prefix
// RUN: %{mesh} "-DUSE=START; v[i].x += 1" 2>&1 | %{check}=MESH -DWHY="the outputs of a mesh shader cannot be read"
// RUN: %{mesh} "-DUSE=START; v[0] = 1; t[i].y = 1" 2>&1 | %{check}=MESH -DWHY="the indices of a primitive must be written all at once"
// RUN: %{mesh} "-DUSE=if (i) START; v[i] = 1" 2>&1 | %{check}=MESH -DWHY="every path to this output must first call 'SetMeshOutputCounts'"
// RUN: %{mesh} "-DUSE=START; START" 2>&1 | %{check}=MESH -DWHY="'SetMeshOutputCounts' can be called only once"
// RUN: %{mesh} "-DUSE=SEND" 2>&1 | %{check}=MESH -DWHY="'DispatchMesh' is available only in amplification shaders"
// RUN: %{mesh} "-DUSE=START; Big[i] = 1; v[i] = Big[7 * i]" 2>&1 | %{check}=ANY -DWHY="'draw' uses 28676 bytes of group-shared memory; the limit is 28672"
// RUN: %{mesh} "-DUSE=START; v[i].xyz = 1" 2>&1 | %{check}=ANY -DWHY="not all of 'SV_Position' is written"
// RUN: %{mesh} -DUSE= -spirv 2>&1 | %{check}=ANY -DWHY="mesh shading needs SPIR-V 1.4"
// RUN: %{mesh} "-DUSE=SetMeshOutputCounts(3, 2)" -spirv -fspv-target-env=vulkan1.2 2>&1 | %{check}=MESH -DWHY="'SetMeshOutputCounts' is given more primitives than the 1 that the shader declares"
// RUN: %{send} "-DUSE=if (i) SEND" 2>&1 | %{check}=SEND -DWHY="every path through the shader must reach 'DispatchMesh'"
// RUN: %{send} "-DUSE=SEND; SEND" 2>&1 | %{check}=SEND -DWHY="'DispatchMesh' can be called only once"
// RUN: %{send} "-DUSE=START" 2>&1 | %{check}=SEND -DWHY="'SetMeshOutputCounts' is available only in mesh shaders"
// RUN: %{send} -DUSE= 2>&1 | %{check}=ANY -DWHY="an amplification shader must call 'DispatchMesh'"
// ANY: code-errors.hlsl:{{[0-9]+}}:{{.*}} error: [[WHY]]
#define START SetMeshOutputCounts(3, 1)
#define SEND DispatchMesh(1, 1, 1, Shared)
struct Payload { uint value; };
groupshared Payload Shared;
groupshared uint Big[7169];

#if __SHADER_TARGET_STAGE == __SHADER_STAGE_MESH
[outputtopology("triangle")]
[numthreads(3, 1, 1)]
void draw(uint i : SV_GroupIndex, out vertices float4 v[3] : SV_Position,
          out indices uint3 t[1]) {
  // MESH: code-errors.hlsl:[[@LINE+1]]:{{.*}} error: [[WHY]]
  USE;
}
#else
[numthreads(3, 1, 1)]
void send(uint i : SV_GroupIndex) {
  // SEND: code-errors.hlsl:[[@LINE+1]]:{{.*}} error: [[WHY]]
  USE;
}
#endif
