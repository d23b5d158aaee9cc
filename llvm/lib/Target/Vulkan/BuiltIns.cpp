//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Vulkan's built-in variables, and the system values that they stand for.
///
//===----------------------------------------------------------------------===//

#include "BuiltIns.h"
#include "llvm/ADT/STLExtras.h"

using namespace llvm;
using namespace llvm::shader;
using spv::BuiltIn;
using Cap = spv::Capability;
using SK = ScalarKind;
using SV = SystemValue;

static constexpr vulkan::BuiltInInfo BuiltIns[] = {
    {BuiltIn::Position, "Position", SV::Position, SK::F32, 4, Cap::Shader,
     false, true},
    {BuiltIn::PointSize, "PointSize", SV::None, SK::F32, 1, Cap::Shader, false,
     true},
    {BuiltIn::ClipDistance, "ClipDistance", SV::ClipDistance, SK::F32, 1,
     Cap::ClipDistance, true, true},
    {BuiltIn::CullDistance, "CullDistance", SV::CullDistance, SK::F32, 1,
     Cap::CullDistance, true, true},
    {BuiltIn::VertexIndex, "VertexIndex", SV::VertexID, SK::U32},
    {BuiltIn::InstanceIndex, "InstanceIndex", SV::InstanceID, SK::U32},
    {BuiltIn::BaseVertex, "BaseVertex", SV::StartVertexLocation, SK::U32, 1,
     Cap::DrawParameters},
    {BuiltIn::BaseInstance, "BaseInstance", SV::StartInstanceLocation, SK::U32,
     1, Cap::DrawParameters},
    {BuiltIn::DrawIndex, "DrawIndex", SV::None, SK::U32, 1,
     Cap::DrawParameters},
    {BuiltIn::DeviceIndex, "DeviceIndex", SV::None, SK::U32, 1,
     Cap::DeviceGroup},
    {BuiltIn::ViewIndex, "ViewIndex", SV::ViewID, SK::U32, 1, Cap::MultiView},
    {BuiltIn::PrimitiveId, "PrimitiveId", SV::PrimitiveID, SK::U32},
    {BuiltIn::InvocationId, "InvocationId", SV::OutputControlPointID, SK::U32},
    {BuiltIn::Layer, "Layer", SV::RenderTargetArrayIndex, SK::U32},
    {BuiltIn::ViewportIndex, "ViewportIndex", SV::ViewportArrayIndex, SK::U32,
     1, Cap::MultiViewport},
    {BuiltIn::ViewportMaskNV, "ViewportMaskNV", SV::None, SK::U32, 1,
     Cap::ShaderViewportMaskNV, true},
    {BuiltIn::TessLevelOuter, "TessLevelOuter", SV::TessFactor, SK::F32, 4,
     Cap::Shader, true},
    {BuiltIn::TessLevelInner, "TessLevelInner", SV::InsideTessFactor, SK::F32,
     2, Cap::Shader, true},
    {BuiltIn::TessCoord, "TessCoord", SV::DomainLocation, SK::F32, 3},
    {BuiltIn::FragCoord, "FragCoord", SV::None, SK::F32, 4},
    {BuiltIn::FrontFacing, "FrontFacing", SV::IsFrontFace, SK::Bool},
    {BuiltIn::SampleId, "SampleId", SV::SampleIndex, SK::U32, 1,
     Cap::SampleRateShading},
    {BuiltIn::SampleMask, "SampleMask", SV::Coverage, SK::U32, 1, Cap::Shader,
     true},
    {BuiltIn::FullyCoveredEXT, "FullyCoveredEXT", SV::InnerCoverage, SK::Bool,
     1, Cap::FragmentFullyCoveredEXT},
    {BuiltIn::FragDepth, "FragDepth", SV::Depth, SK::F32},
    {BuiltIn::FragStencilRefEXT, "FragStencilRefEXT", SV::StencilRef, SK::U32,
     1, Cap::StencilExportEXT},
    {BuiltIn::HelperInvocation, "HelperInvocation", SV::None, SK::Bool},
    {BuiltIn::BaryCoordKHR, "BaryCoordKHR", SV::Barycentrics, SK::F32, 3,
     Cap::FragmentBarycentricKHR},
    {BuiltIn::BaryCoordNoPerspKHR, "BaryCoordNoPerspKHR", SV::None, SK::F32, 3,
     Cap::FragmentBarycentricKHR},
    {BuiltIn::PrimitiveShadingRateKHR, "PrimitiveShadingRateKHR",
     SV::ShadingRate, SK::U32, 1, Cap::FragmentShadingRateKHR},
    {BuiltIn::ShadingRateKHR, "ShadingRateKHR", SV::None, SK::U32, 1,
     Cap::FragmentShadingRateKHR},
    {BuiltIn::GlobalInvocationId, "GlobalInvocationId", SV::DispatchThreadID,
     SK::U32, 3},
    {BuiltIn::WorkgroupId, "WorkgroupId", SV::GroupID, SK::U32, 3},
    {BuiltIn::LocalInvocationId, "LocalInvocationId", SV::GroupThreadID,
     SK::U32, 3},
    {BuiltIn::LocalInvocationIndex, "LocalInvocationIndex", SV::GroupIndex,
     SK::U32},
    {BuiltIn::CullPrimitiveEXT, "CullPrimitiveEXT", SV::CullPrimitive,
     SK::Bool},
    {BuiltIn::PrimitivePointIndicesEXT, "PrimitivePointIndicesEXT", SV::None,
     SK::U32},
    {BuiltIn::PrimitiveLineIndicesEXT, "PrimitiveLineIndicesEXT", SV::None,
     SK::U32, 2},
    {BuiltIn::PrimitiveTriangleIndicesEXT, "PrimitiveTriangleIndicesEXT",
     SV::None, SK::U32, 3},
    {BuiltIn::SubgroupSize, "SubgroupSize", SV::None, SK::U32, 1,
     Cap::GroupNonUniform},
    {BuiltIn::SubgroupLocalInvocationId, "SubgroupLocalInvocationId", SV::None,
     SK::U32, 1, Cap::GroupNonUniform},
// No semantic names these, so their types are those of their operations.
#define RAY_VALUE(Id, Effect, Opcode, Class, Overloads, Model, Stages, Name)   \
  {BuiltIn::Name, #Name, SV::None, SK::U32},
#include "llvm/Transforms/Shader/RayOps.def"
};

const vulkan::BuiltInInfo *vulkan::findBuiltInInfo(BuiltIn Kind) {
  for (const BuiltInInfo &Info : BuiltIns)
    if (Info.Kind == Kind)
      return &Info;
  return nullptr;
}

const vulkan::BuiltInInfo &vulkan::getBuiltInInfo(BuiltIn Kind) {
  return *findBuiltInInfo(Kind);
}

/// The system values that the table does not settle.
static std::optional<BuiltIn> findVariant(const SignatureElement &Element,
                                          Triple::EnvironmentType Stage) {
  switch (Element.System) {
  case SV::Position:
    return Stage == Triple::Pixel ? BuiltIn::FragCoord : BuiltIn::Position;
  case SV::ShadingRate:
    return Stage == Triple::Pixel ? BuiltIn::ShadingRateKHR
                                  : BuiltIn::PrimitiveShadingRateKHR;
  case SV::Barycentrics:
    return is_contained({Interpolation::NoPerspective,
                         Interpolation::NoPerspectiveCentroid,
                         Interpolation::NoPerspectiveSample},
                        Element.Mode)
               ? BuiltIn::BaryCoordNoPerspKHR
               : BuiltIn::BaryCoordKHR;
  case SV::PrimitiveIndices:
    return std::array{
        BuiltIn::PrimitivePointIndicesEXT, BuiltIn::PrimitiveLineIndicesEXT,
        BuiltIn::PrimitiveTriangleIndicesEXT}[Element.Columns - 1];
  case SV::GSInstanceID:
    return BuiltIn::InvocationId;
  case SV::DepthLessEqual:
  case SV::DepthGreaterEqual:
    return BuiltIn::FragDepth;
  default:
    return std::nullopt;
  }
}

std::optional<BuiltIn> vulkan::findBuiltIn(const SignatureElement &Element,
                                           Triple::EnvironmentType Stage) {
  if (Element.Location)
    return std::nullopt;
  bool IsNamed = !Element.BuiltIn.empty();
  if (std::optional<BuiltIn> Variant = findVariant(Element, Stage);
      Variant && !IsNamed)
    return Variant;
  for (const BuiltInInfo &Info : BuiltIns)
    if (IsNamed ? Info.Name == Element.BuiltIn
                : Info.System == Element.System && Info.System != SV::None)
      return Info.Kind;
  return std::nullopt;
}
