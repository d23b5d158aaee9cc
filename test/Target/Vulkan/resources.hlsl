// What hosts reflect on.
// RUN: %clang_dxc -spirv -T ps_6_0 %s | FileCheck %s --check-prefixes=CHECK,OLD --implicit-check-not=Unused
// RUN: %clang_dxc -spirv -T ps_6_0 -fspv-target-env=vulkan1.2 %s | FileCheck %s --check-prefixes=CHECK,NEW
// RUN: %clang_dxc -spirv -T ps_6_0 -fspv-reflect %s | FileCheck %s --check-prefix=REFLECT
// RUN: %validate-shader --target=spirv %s
// profile: ps_6_0
struct Light { float3 Color; row_major float2x3 Basis; };

// CHECK-DAG: OpName %type_Frame "type.Frame"
// CHECK-DAG: OpMemberName %type_Frame 0 "Sun"
// CHECK-DAG: OpMemberDecorate %Light{{(_0)?}} 1 ColMajor
// CHECK-DAG: OpDecorate %type_Frame Block
cbuffer Frame : register(b1) { Light Sun; }

// CHECK-DAG: OpMemberDecorate %type_StructuredBuffer_v4float 0 NonWritable
// OLD-DAG: OpDecorate %type_StructuredBuffer_v4float BufferBlock
// NEW-DAG: %Colors = OpVariable %_ptr_StorageBuffer_type_StructuredBuffer_v4float StorageBuffer
// REFLECT-DAG: OpDecorateString %Colors UserTypeGOOGLE "structuredbuffer:<float4>"
StructuredBuffer<float4> Colors : register(t2);

// CHECK-DAG: OpDecorate %counter_var_Log Binding 9
// CHECK-DAG: OpDecorate %counter_var_Log DescriptorSet 1
// REFLECT-DAG: OpDecorateId %Log CounterBuffer %counter_var_Log
[[vk::binding(3, 1), vk::counter_binding(9)]] AppendStructuredBuffer<int> Log;

// CHECK-DAG: OpTypeImage %uint 2D 2 0 0 2 Rg32ui
// CHECK-DAG: OpTypeImage %float Buffer 2 0 0 2 Rgba8
// CHECK-DAG: OpDecorate %Pairs Coherent
globallycoherent RWTexture2D<uint2> Pairs : register(u4);
[[vk::image_format("rgba8")]] RWBuffer<float4> Bytes : register(u5);

// CHECK-DAG: OpCapability SampledImageArrayNonUniformIndexing
// OLD-DAG: OpExtension "SPV_EXT_descriptor_indexing"
Texture2D Many[] : register(t0, space2);
SamplerState Linear : register(s6);

// CHECK-DAG: OpDecorate %Combined Binding 7
[[vk::combinedImageSampler, vk::binding(7)]] Texture2D Combined;
[[vk::combinedImageSampler, vk::binding(7)]] SamplerState UnusedName;

// CHECK-DAG: OpDecorate %Previous InputAttachmentIndex 2
[[vk::input_attachment_index(2), vk::binding(8)]] SubpassInput Previous;

// CHECK-DAG: %Pushed = OpVariable %_ptr_PushConstant_type_PushConstant_Light PushConstant
[[vk::push_constant]] Light Pushed;

// CHECK-DAG: OpDecorate %Scale SpecId 4
// CHECK-DAG: %Scale = OpSpecConstant %float 1.5
[[vk::constant_id(4)]] const float Scale = 1.5;

Texture2D Unused : register(t10);

// REFLECT-DAG: OpDecorateString %in_var_UV UserSemantic "UV"
float4 main(float2 UV : UV, nointerpolation uint Index : INDEX) : SV_Target {
  Log.Append(Index);
  Pairs[uint2(UV)] = Index;
  Bytes[Index] = Colors[Index] * Sun.Color.x * Pushed.Color.y * Scale;
  return Many[NonUniformResourceIndex(Index)].Sample(Linear, UV) +
         Combined.Sample(UnusedName, UV) + Previous.SubpassLoad();
}
