//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// radeon-compile: has Mesa's Radeon driver turn SPIR-V into machine code, and
/// prints its statistics.
///
//===----------------------------------------------------------------------===//

#include "Driver.h"
#include "SPIRV/Binary.h"
#include "spirv-tools/libspirv.hpp"
#include "llvm/Support/CommandLine.h"
#include "llvm/Support/MemoryBuffer.h"

using namespace llvm;
using namespace radeon;
using namespace runshader;

/// The stages that can be compiled.
static constexpr struct {
  spv::ExecutionModel Model;
  VkShaderStageFlagBits Stage;
} Models[] = {
    {spv::ExecutionModelGLCompute, VK_SHADER_STAGE_COMPUTE_BIT},
    {spv::ExecutionModelFragment, VK_SHADER_STAGE_FRAGMENT_BIT},
    {spv::ExecutionModelTaskEXT, VK_SHADER_STAGE_TASK_BIT_EXT},
    {spv::ExecutionModelMeshEXT, VK_SHADER_STAGE_MESH_BIT_EXT},
    {spv::ExecutionModelRayGenerationKHR, VK_SHADER_STAGE_RAYGEN_BIT_KHR},
    {spv::ExecutionModelIntersectionKHR, VK_SHADER_STAGE_INTERSECTION_BIT_KHR},
    {spv::ExecutionModelAnyHitKHR, VK_SHADER_STAGE_ANY_HIT_BIT_KHR},
    {spv::ExecutionModelClosestHitKHR, VK_SHADER_STAGE_CLOSEST_HIT_BIT_KHR},
    {spv::ExecutionModelMissKHR, VK_SHADER_STAGE_MISS_BIT_KHR},
    {spv::ExecutionModelCallableKHR, VK_SHADER_STAGE_CALLABLE_BIT_KHR}};

/// Shaders that complete a pipeline. The driver builds all shaders of a ray
/// pipeline into one, so those of a library count only if a ray can reach them.
constexpr StringLiteral Partners = R"(
  OpCapability RayTracingKHR
  OpCapability MeshShadingEXT
  OpExtension "SPV_KHR_ray_tracing"
  OpExtension "SPV_EXT_mesh_shader"
  OpMemoryModel Logical GLSL450
  OpEntryPoint Vertex %vertex "vertex"
  OpEntryPoint MeshEXT %mesh "mesh"
  OpEntryPoint RayGenerationKHR %rays "rays" %scene %payload %data %launch
  OpExecutionMode %mesh LocalSize 1 1 1
  OpExecutionMode %mesh OutputVertices 3
  OpExecutionMode %mesh OutputPrimitivesEXT 1
  OpExecutionMode %mesh OutputTrianglesEXT
  OpDecorate %scene DescriptorSet 0
  OpDecorate %scene Binding 0
  OpDecorate %launch BuiltIn LaunchIdKHR
  %void = OpTypeVoid
  %entry = OpTypeFunction %void
  %uint = OpTypeInt 32 0
  %float = OpTypeFloat 32
  %uint3 = OpTypeVector %uint 3
  %float3 = OpTypeVector %float 3
  %structure = OpTypeAccelerationStructureKHR
  %toScene = OpTypePointer UniformConstant %structure
  %toPayload = OpTypePointer RayPayloadKHR %uint
  %toData = OpTypePointer CallableDataKHR %uint
  %toLaunch = OpTypePointer Input %uint3
  %near = OpConstant %float 0
  %far = OpConstant %float 100
  %scene = OpVariable %toScene UniformConstant
  %payload = OpVariable %toPayload RayPayloadKHR
  %data = OpVariable %toData CallableDataKHR
  %launch = OpVariable %toLaunch Input
  %vertex = OpFunction %void None %entry
    %1 = OpLabel
    OpReturn
  OpFunctionEnd
  %mesh = OpFunction %void None %entry
    %2 = OpLabel
    OpReturn
  OpFunctionEnd
  %rays = OpFunction %void None %entry
    %3 = OpLabel
    %index = OpLoad %uint3 %launch
    %x = OpCompositeExtract %uint %index 0
    %point = OpConvertUToF %float3 %index
    %top = OpLoad %structure %scene
    OpTraceRayKHR %top %x %x %x %x %x %point %near %point %far %payload
    OpExecuteCallableKHR %x %data
    OpReturn
  OpFunctionEnd
)";

static VkPipelineShaderStageCreateInfo
describeStage(VkShaderStageFlagBits Stage, VkShaderModule Module,
              const char *Name) {
  return {VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
          nullptr,
          0,
          Stage,
          Module,
          Name,
          nullptr};
}

static void addPartner(Stages &Shaders, VkShaderModule Module) {
  VkShaderStageFlags Present = 0;
  for (const VkPipelineShaderStageCreateInfo &Shader : Shaders)
    Present |= Shader.stage;
  if (Present == VK_SHADER_STAGE_FRAGMENT_BIT)
    Shaders.push_back(
        describeStage(VK_SHADER_STAGE_VERTEX_BIT, Module, "vertex"));
  if (Present == VK_SHADER_STAGE_TASK_BIT_EXT)
    Shaders.push_back(
        describeStage(VK_SHADER_STAGE_MESH_BIT_EXT, Module, "mesh"));
  if (Present & RayStages && !(Present & VK_SHADER_STAGE_RAYGEN_BIT_KHR))
    Shaders.push_back(
        describeStage(VK_SHADER_STAGE_RAYGEN_BIT_KHR, Module, "rays"));
}

/// Gives each variable a binding of its own in set 0, since `t0` and `u0` may
/// share one. Binding 0 is the scene of the partners.
static std::vector<Descriptor> renumber(MutableArrayRef<uint32_t> Words) {
  std::vector<Descriptor> Descriptors(1);
  Descriptors[0].Type = VK_DESCRIPTOR_TYPE_ACCELERATION_STRUCTURE_KHR;
  for (Descriptor &D : reflect(Words).Descriptors) {
    D.Set = 0;
    D.Binding = Descriptors.size();
    redecorate(Words, D);
    Descriptors.push_back(D);
  }
  return Descriptors;
}

/// All ray shaders make one pipeline, and each other entry its own.
static Expected<std::vector<Stages>> formPipelines(ArrayRef<uint32_t> Words,
                                                   VkShaderModule Module) {
  std::vector<Stages> Pipelines(1);
  Binary Source(Words);
  for (const SPIRVInstruction &I : Source.instructions()) {
    if (I.Code != spv::OpEntryPoint)
      continue;
    const auto *Row =
        find_if(Models, [&](auto Row) { return Row.Model == I[0]; });
    if (Row == std::end(Models))
      return createStringError("the stage of '" + I.getString(2) +
                               "' is not supported");
    (Row->Stage & RayStages ? Pipelines.front() : Pipelines.emplace_back())
        .push_back(describeStage(Row->Stage, Module, I.getString(2).data()));
  }
  erase_if(Pipelines, std::mem_fn(&Stages::empty));
  return Pipelines;
}

static Error compileFile(Driver &Radeon, StringRef Path,
                         VkShaderModule PartnerModule) {
  auto File = MemoryBuffer::getFile(Path);
  if (!File)
    return errorCodeToError(File.getError());
  std::vector<uint32_t> Words = toWords((*File)->getBuffer());
  if (!isWellFormed(Words))
    return createStringError("this is not SPIR-V");
  Expected<VkPipelineLayout> Layout = Radeon.createLayout(renumber(Words));
  if (!Layout)
    return Layout.takeError();
  Expected<VkShaderModule> Module = Radeon.createModule(Words);
  if (!Module)
    return Module.takeError();
  Expected<std::vector<Stages>> Pipelines = formPipelines(Words, *Module);
  if (!Pipelines)
    return Pipelines.takeError();
  for (Stages &Shaders : *Pipelines) {
    addPartner(Shaders, PartnerModule);
    Expected<std::vector<Executable>> Code = Radeon.compile(Shaders, *Layout);
    if (!Code)
      return Code.takeError();
    for (const Executable &Piece : *Code) {
      outs() << Path << '\t' << Shaders[0].pName << '\t' << Piece.Name;
      for (const auto &[Name, Value] : Piece.Statistics)
        outs() << '\t' << Name << '=' << Value;
      outs() << '\n';
    }
    // The driver may crash on the next one.
    outs().flush();
  }
  return Error::success();
}

int main(int Argc, char **Argv) {
  cl::OptionCategory Category("radeon-compile");
  cl::list<std::string> Files(cl::Positional, cl::OneOrMore,
                              cl::desc("FILE..."));
  cl::opt<std::string> Family(
      "gpu", cl::cat(Category), cl::init("navi21"),
      cl::desc("Mesa's name of the GPU (default: navi21)"));
  cl::HideUnrelatedOptions(Category);
  cl::ParseCommandLineOptions(
      Argc, Argv, "Compiles SPIR-V for a Radeon; see docs/testing.md.\n");

  ExitOnError Check("radeon-compile: ");
  Driver Radeon = Check(Driver::open(Family));
  std::vector<uint32_t> Words;
  if (!spvtools::SpirvTools(SPV_ENV_VULKAN_1_2)
           .Assemble(Partners.str(), &Words))
    llvm_unreachable("the partners are valid assembly");
  VkShaderModule PartnerModule = Check(Radeon.createModule(Words));
  bool Failed = false;
  for (StringRef Path : Files)
    if (Error Err = compileFile(Radeon, Path, PartnerModule)) {
      errs() << Path << ": " << toString(std::move(Err)) << "\n";
      Failed = true;
    }
  return Failed;
}
