// RUN: %clang_dxc -spirv -T ps_6_0 -fspv-target-env=vulkan1.1 %s | FileCheck %s \
// RUN:   --implicit-check-not=SPV_unused --implicit-check-not=Int64Atomics

// CHECK-DAG: OpCapability Int8
// CHECK-DAG: OpCapability StorageBuffer8BitAccess
// CHECK-DAG: OpExtension "SPV_KHR_8bit_storage"
using Byte [[vk::ext_capability(39)]] =
    vk::SpirvType</*OpTypeInt*/ 21, 1, 1, vk::Literal<vk::integral_constant<uint, 8> >,
                  vk::Literal<vk::integral_constant<bool, false> > >;
[[vk::ext_extension("SPV_unused")]] typedef int Unused;

// CHECK-DAG: OpMemberDecorate %Bytes 1 Offset 1
// CHECK-DAG: OpMemberDecorate %Bytes 2 Offset 12
// CHECK-DAG: OpMemberDecorate %Bytes 2 Volatile
struct Bytes {
  [[vk::ext_capability(4448), vk::ext_extension("SPV_KHR_8bit_storage")]] Byte a;
  Byte b;
  [[vk::ext_decorate(/*Offset*/ 35, 12), vk::ext_decorate(/*Volatile*/ 21)]] uint c;
};
// CHECK-DAG: OpDecorate %Buffer Restrict
// CHECK-DAG: OpDecorate %Buffer Binding 1
[[vk::ext_decorate(/*Restrict*/ 19)]] RWStructuredBuffer<Bytes> Buffer;

// CHECK-DAG: OpDecorateString %Block UserSemantic "block"
[[vk::ext_decorate_string(5635, "block")]] cbuffer Block { int Extra; };

// CHECK-DAG: OpDecorate %Opaque Binding 0
// CHECK-DAG: %Opaque = OpVariable %{{.*}} UniformConstant
[[vk::binding(0)]] vk::SpirvOpaqueType</*OpTypeSampledImage*/ 27, Texture2D> Opaque;
[[vk::ext_instruction(/*OpImageSampleImplicitLod*/ 87)]]
float4 sampleIt(vk::SpirvOpaqueType<27, Texture2D> image, float2 at);

// CHECK-DAG: OpCapability StencilExportEXT
// CHECK-DAG: OpDecorate %Stencil BuiltIn FragStencilRefEXT
[[vk::ext_builtin_output(5014)]] static int Stencil;
// CHECK-DAG: OpDecorate %SampleId Flat
[[vk::ext_builtin_input(18)]] static const int SampleId;

// CHECK-DAG: InterpolateAtCentroid %Coord
[[vk::ext_builtin_input(/*FragCoord*/ 15)]] static const float4 Coord;

[[vk::ext_instruction(/*OpUConvert*/ 113)]] uint widen(Byte value);
[[vk::ext_instruction(/*OpConstant*/ 43)]] Byte makeByte([[vk::ext_literal]] uint value);
[[vk::ext_instruction(/*OpKill*/ 252)]] void kill();
[[vk::ext_capability(/*Int64Atomics*/ 12), vk::ext_instruction(0)]] void dead();

// CHECK-DAG: OpExecutionMode %main EarlyFragmentTests
[[vk::spvexecutionmode(9)]]
// CHECK-DAG: OpDecorate %in_var_UV Location 5
// CHECK-DAG: OpDecorateString %in_var_UV UserSemantic "texture"
// CHECK-DAG: OpDecorate %in_var_POINT BuiltIn PointCoord
float4 main([[vk::ext_decorate(30, 5), vk::ext_decorate_string(5635, "texture")]] float2 uv : UV,
            [[vk::ext_decorate(11, 16)]] float2 at : POINT) : SV_Target {
  // CHECK-DAG: OpExecutionMode %main RoundingModeRTZ 32
  [[vk::ext_capability(4468), vk::ext_extension("SPV_KHR_float_controls")]]
  vk::ext_execution_mode(4463, 32);
  if (false)
    dead();
  // CHECK-DAG: OpConstant %uchar 42
  Buffer[0].a = makeByte(42);
  Stencil = widen(Buffer[1].b) + SampleId + Extra;
  // CHECK-DAG: OpCapability ShaderClockKHR
  // CHECK-DAG: OpReadClockKHR %ulong %uint_3
  if (vk::ReadClock(vk::SubgroupScope) == 0)
    // CHECK-DAG: OpKill
    kill();
  return sampleIt(Opaque, uv + at) + EvaluateAttributeCentroid(Coord);
}
