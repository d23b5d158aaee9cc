// RUN: %run-shader --target=spirv %s -- -fspv-use-vulkan-memory-model
// RUN: %clang_dxc -spirv -T cs_6_2 -fspv-target-env=vulkan1.1 -fspv-use-vulkan-memory-model %s | FileCheck %s --implicit-check-not=Coherent
// bind u2 r32i 2x1: 5 6
// out: 1 0 2 5

// CHECK: OpCapability VulkanMemoryModel
// CHECK: OpExtension "SPV_KHR_vulkan_memory_model"
// CHECK: OpMemoryModel Logical Vulkan
RWStructuredBuffer<int> In : register(u0);
globallycoherent RWStructuredBuffer<int> Out : register(u1);
globallycoherent RWTexture2D<int> Image : register(u2);
groupshared int Shared[2];

[numthreads(2, 1, 1)] void main(uint I : SV_GroupIndex) {
  // CHECK: OpLoad %int {{%[0-9]+}} NonPrivatePointer{{$}}
  // CHECK: OpStore {{.*}} MakePointerAvailable|NonPrivatePointer %uint_2
  Shared[I] = In[I];
  // CHECK: OpControlBarrier %uint_2 %uint_2 %uint_24840
  GroupMemoryBarrierWithGroupSync();
  // CHECK: OpLoad {{.*}} MakePointerVisible|NonPrivatePointer %uint_2
  // CHECK: OpStore {{.*}} MakePointerAvailable|NonPrivatePointer %uint_5
  Out[I] = Shared[1 - I];
  // CHECK: OpAtomicIAdd %int {{%[0-9]+}} %uint_5
  InterlockedAdd(Out[2], 1);
  // CHECK: OpImageRead {{.*}} MakeTexelVisible|NonPrivateTexel %uint_5
  Out[3] = Image[uint2(0, 0)];
}
