// DEFINE: %{compile} = %clang_dxc -spirv -fspv-target-env=vulkan1.3 %s
// RUN: %{compile} -T cs_6_6 -Fo %t -Fc - | FileCheck %s -DVENDOR=KHR
// RUN: grep -a SPV_KHR_compute_shader_derivatives %t
// RUN: %{compile} -T cs_6_0 | FileCheck %s -DVENDOR=KHR
// RUN: %{compile} -T cs_6_6 -fspv-extension=SPV_NV_compute_shader_derivatives | FileCheck %s -DVENDOR=NV
// RUN: %{compile} -T cs_6_0 -fspv-extension=SPV_KHR_multiview | not grep Derivative

// CHECK: OpExtension "SPV_[[VENDOR]]_compute_shader_derivatives"
// CHECK: OpExecutionMode %main DerivativeGroupQuads
RWStructuredBuffer<float> Out;

[numthreads(8, 8, 1)] void main(uint3 ID : SV_DispatchThreadID) {
  Out[ID.y * 8 + ID.x] = QuadReadAcrossY((float)ID.y);
}
