// What Vulkan cannot do is an error at its line.
// DEFINE: %{fails} = not %clang_dxc -spirv -T ps_6_7 %s
// RUN: %{fails} -E format 2>&1 | FileCheck %s --check-prefix=FORMAT
// RUN: %{fails} -E atomic 2>&1 | FileCheck %s --check-prefix=ATOMIC
// RUN: %{fails} -E exchange 2>&1 | FileCheck %s --check-prefix=EXCHANGE
// RUN: %{fails} -E offset 2>&1 | FileCheck %s --check-prefix=OFFSET
// RUN: %{fails} -E status 2>&1 | FileCheck %s --check-prefix=STATUS
[[vk::image_format("rgba8")]] RWBuffer<int4> Integers;
[[vk::image_format("unknown")]] RWBuffer<uint> Formatless;
RWStructuredBuffer<float> Floats;
Texture2D Texture;
SamplerState Sampler;

// FORMAT: errors.hlsl:[[#@LINE+1]]:{{.*}} error: the format 'rgba8' does not suit the elements of 'Integers'
void format() { Integers[0] = 1; }

// ATOMIC: errors.hlsl:[[#@LINE+1]]:{{.*}} error: an atomic operation needs the format of its image
void atomic() { InterlockedAdd(Formatless[0], 1); }

// EXCHANGE: errors.hlsl:[[#@LINE+1]]:{{.*}} error: Vulkan can compare and exchange a float only
void exchange() { InterlockedCompareStoreFloatBitwise(Floats[0], 1, 2); }

// OFFSET: errors.hlsl:[[#@LINE+1]]:{{.*}} error: on Vulkan, the offset of a sample must be constant
void offset(int2 By : BY) { Floats[0] = Texture.Sample(Sampler, 0, By).x; }

// STATUS: errors.hlsl:[[#@LINE+1]]:{{.*}} error: Vulkan cannot tell whether a part of a buffer is mapped
void status() { uint Code; Floats.Load(0, Code); Floats[1] = CheckAccessFullyMapped(Code); }
