// From shader model 6.6 on, the threads of a mesh group form quads.
// RUN: %run-shader --target=dxil %s
// RUN: %clang_dxc -T ms_6_6 -spirv -fspv-target-env=vulkan1.2 %s | FileCheck %s --check-prefix=SPIRV
// SPIRV: OpExtension "SPV_KHR_compute_shader_derivatives"
// SPIRV: DerivativeGroupLinear
// SPIRV: OpDPdx
// RUN: not %clang_dxc -T ms_6_5 %s 2>&1 | FileCheck %s
// CHECK: error: 'ddx' is available only in pixel shaders, and from shader model 6.6 in compute, mesh and amplification shaders
// profile: ms_6_6
[outputtopology("triangle")]
[numthreads(4, 1, 1)]
void main(uint i : SV_GroupIndex, out vertices float4 v[4] : SV_Position,
          out indices uint3 triangles[1]) {
  SetMeshOutputCounts(4, 1);
  triangles[0] = 0;
  v[i] = float4(ddx(3.0 * i), ddy(3.0 * i), QuadReadAcrossX(i), 1);
  // expect mesh SV_Position: 3.0 6.0 1.0 1.0  3.0 6.0 0.0 1.0  3.0 6.0 3.0 1.0  3.0 6.0 2.0 1.0
}
