// RUN: %run-shader %s
// RUN: %clang_dxc -T cs_6_0 -emit-llvm %s | FileCheck %s --check-prefix=DXIL
// RUN: %clang_dxc -T cs_6_0 -spirv %s | FileCheck %s --check-prefix=SPIRV
// out: 22 147 40
RWStructuredBuffer<uint> In : register(u0);
RWStructuredBuffer<uint> Out : register(u1);

// DXIL: phi i32
// DXIL-NOT: phi i32 [ 0,
[numthreads(1, 1, 1)]
void main() {
  // Unrolling would not take this array out of memory.
  // SPIRV: OpLoopMerge {{.*}} None
  uint List[16];
  for (uint I = 0; I != 16; ++I)
    List[I] = In[I] * In[I] + In[I + 1] + 3 * I;
  Out[0] = List[In[3]];

  // This one is no plain count, so Vulkan's driver gets the hint.
  // SPIRV: OpLoopMerge {{.*}} Unroll
  uint Sum = 0;
  [unroll] for (uint Bit = 1u << 31; Bit != 0; Bit /= 2)
    Sum += In[Bit % 63] > 8 ? In[Bit % 3] : In[6];
  Out[1] = Sum;

  // SPIRV-NOT: OpLoopMerge
  Sum = 0;
  [unroll] for (uint J = 0; J != 40; ++J)
    Sum += In[J + 1] - In[J];
  Out[2] = Sum;
}
