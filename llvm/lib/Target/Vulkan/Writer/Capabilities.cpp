//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The extensions and versions that capabilities need.
///
//===----------------------------------------------------------------------===//

#include "ModuleBuilder.h"

using namespace llvm;
using namespace llvm::vulkan;
using spv::Capability;

namespace {
struct Extension {
  StringLiteral Name;
  Version CoreSince;
  /// A run of the capabilities that it brings.
  Capability First;
  Capability Last = First;
};
} // namespace

static constexpr Extension Providers[] = {
    {"SPV_KHR_16bit_storage", Version::V13,
     Capability::StorageBuffer16BitAccess, Capability::StorageInputOutput16},
    {"SPV_KHR_shader_draw_parameters", Version::V13,
     Capability::DrawParameters},
    {"SPV_KHR_device_group", Version::V13, Capability::DeviceGroup},
    {"SPV_KHR_multiview", Version::V13, Capability::MultiView},
    {"SPV_KHR_float_controls", Version::V14, Capability::DenormPreserve,
     Capability::SignedZeroInfNanPreserve},
    {"SPV_EXT_descriptor_indexing", Version::V15, Capability::ShaderNonUniform,
     Capability::StorageTexelBufferArrayNonUniformIndexing},
    {"SPV_KHR_physical_storage_buffer", Version::V15,
     Capability::PhysicalStorageBufferAddresses},
    {"SPV_KHR_vulkan_memory_model", Version::V15,
     Capability::VulkanMemoryModel},
    {"SPV_EXT_demote_to_helper_invocation", Version::V16,
     Capability::DemoteToHelperInvocation},
    {"SPV_KHR_fragment_shader_barycentric", Version::Never,
     Capability::FragmentBarycentricKHR},
    {"SPV_KHR_fragment_shading_rate", Version::Never,
     Capability::FragmentShadingRateKHR},
    {"SPV_KHR_post_depth_coverage", Version::Never,
     Capability::SampleMaskPostDepthCoverage},
    {"SPV_KHR_ray_query", Version::Never, Capability::RayQueryKHR},
    {"SPV_KHR_ray_tracing", Version::Never, Capability::RayTracingKHR},
    {recent::QuadControlExtension, Version::Never, recent::QuadControl},
    {"SPV_EXT_fragment_fully_covered", Version::Never,
     Capability::FragmentFullyCoveredEXT},
    {"SPV_EXT_fragment_shader_interlock", Version::Never,
     Capability::FragmentShaderSampleInterlockEXT},
    {"SPV_EXT_fragment_shader_interlock", Version::Never,
     Capability::FragmentShaderShadingRateInterlockEXT},
    {"SPV_EXT_fragment_shader_interlock", Version::Never,
     Capability::FragmentShaderPixelInterlockEXT},
    {"SPV_EXT_mesh_shader", Version::Never, Capability::MeshShadingEXT},
    {"SPV_EXT_shader_image_int64", Version::Never, Capability::Int64ImageEXT},
    {"SPV_EXT_shader_stencil_export", Version::Never,
     Capability::StencilExportEXT},
    {"SPV_EXT_shader_viewport_index_layer", Version::Never,
     Capability::ShaderViewportIndexLayerEXT},
    {"SPV_NV_ray_tracing", Version::Never, Capability::RayTracingNV},
    {"SPV_NV_shader_subgroup_partitioned", Version::Never,
     Capability::GroupNonUniformPartitionedNV},
    {"SPV_NV_viewport_array2", Version::Never,
     Capability::ShaderViewportMaskNV},
};

void ModuleBuilder::require(Capability Needed) {
  if (!Capabilities.insert(static_cast<uint32_t>(Needed)))
    return;
  if (Needed == Capability::GroupNonUniform && !isAtLeast(Version::V13))
    reportError("wave operations need Vulkan 1.1; use "
                "-fspv-target-env=vulkan1.1");
  if (Needed == Capability::RayTracingKHR && !isAtLeast(Version::V14))
    reportError("ray tracing shaders need SPIR-V 1.4; use "
                "-fspv-target-env=vulkan1.2 or vulkan1.1spirv1.4");
  if (Needed == Capability::MeshShadingEXT && !isAtLeast(Version::V14))
    reportError("mesh shading needs SPIR-V 1.4; use -fspv-target-env=vulkan1.2 "
                "or vulkan1.1spirv1.4");
  for (const Extension &Provider : Providers)
    if (Provider.First <= Needed && Needed <= Provider.Last)
      requireExtension(Provider.Name, Provider.CoreSince);
}

void ModuleBuilder::require(const shader::SpirvRequirements &Needs) {
  for (StringRef Name : Needs.Extensions)
    addExtension(Name);
  for (unsigned Number : Needs.Capabilities)
    require(static_cast<Capability>(Number));
}

void ModuleBuilder::requireExtension(StringLiteral Name, Version CoreSince) {
  if (!isAtLeast(CoreSince) && Extensions.insert(Name) &&
      !allowsExtension(Flags, Name))
    reportError("this needs the SPIR-V extension '" + Name +
                "', which no -fspv-extension flag allows");
}
