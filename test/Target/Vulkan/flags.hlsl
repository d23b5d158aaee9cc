// RUN: %clang_dxc -spirv -T cs_6_0 %s | FileCheck %s --check-prefix=PLAIN
// PLAIN: ; Version: 1.0
// PLAIN: OpCapability Shader
// PLAIN-NEXT: OpMemoryModel
// PLAIN-NOT: {{OpLine|OpBitcast|NoContraction}}

// RUN: %clang_dxc -spirv -T cs_6_0 -fspv-target-env=vulkan1.3 -fspv-entrypoint-name=other %s | FileCheck %s --check-prefix=NAMED
// NAMED: ; Version: 1.6
// NAMED: OpEntryPoint GLCompute %other "other" %gl_LocalInvocationIndex %Data

// RUN: %clang_dxc -spirv -T cs_6_0 -Zi %s | FileCheck %s --check-prefix=LINES
// LINES: [[FILE:%[0-9]+]] = OpString "{{.*}}flags.hlsl"

// RUN: not %clang_dxc -spirv -T cs_6_0 -DWAVE %s 2>&1 | FileCheck %s --check-prefix=WAVE
// RUN: not %clang_dxc -spirv -T cs_6_0 -DPRINT -fspv-extension=SPV_KHR_multiview %s 2>&1 | FileCheck %s --check-prefix=DENIED
// RUN: %clang_dxc -spirv -T cs_6_0 -DPRINT -fspv-extension=KHR %s | FileCheck %s --check-prefix=PRINT
// RUN: %clang_dxc -spirv -T cs_6_0 -DPRECISE %s | FileCheck %s --check-prefix=PRECISE
// PRECISE: NoContraction

struct Element {
  int Count;
  float Weight;
};
RWStructuredBuffer<Element> Data;

[numthreads(4, 1, 1)]
void main(uint Id : SV_GroupIndex) {
  // LINES: OpLine [[FILE]] [[#@LINE+2]]
  // LINES: OpSDiv
  Data[Id].Count = Data[Id + 1].Count / 3 + Id;
#if defined(WAVE)
  // WAVE: flags.hlsl:[[#@LINE+1]]:{{.*}} error: wave operations need Vulkan 1.1
  Data[0].Count = WaveActiveSum(Id);
#elif defined(PRINT)
  // PRINT: OpString "lane %u"
  // DENIED: flags.hlsl:[[#@LINE+1]]:{{.*}} error: this needs the SPIR-V extension 'SPV_KHR_non_semantic_info'
  printf("lane %u", Id);
#elif defined(PRECISE)
  precise float Sum = Data[1].Weight * Data[2].Weight + 1;
  Data[0].Weight = Sum;
#endif
}
