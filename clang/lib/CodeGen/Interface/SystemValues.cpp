//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The table of system values, by the points where they may stand.
///
//===----------------------------------------------------------------------===//

#include "SystemValues.h"
#include "clang/CodeGen/HLSLCodeGen.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/Twine.h"

using namespace clang;
using namespace clang::hlsl;
using llvm::shader::SignatureKind;
using llvm::shader::SystemValue;

static constexpr unsigned Many = -1;

// clang-format off
#define VALUE(Name, Roles, Class, ...)                                         \
  {"SV_" #Name, SystemValue::Name, Roles, ValueClass::Class, __VA_ARGS__}
static constexpr SystemValueInfo SystemValues[] = {
  // The letters are those of Role, and the stages of SignaturePoint are:
  //                             VVHHHHHDDDGGGPPCAMMM           Columns, index, model
  VALUE(VertexID,               "s....................", Integer, 1, 1, 0,    0),
  VALUE(InstanceID,             "sa..aa..aaa.aa.......", Integer, 1, 1, 0,    0),
  VALUE(Position,               "as..ssaasss.ss....s..", Float,   4, 4, 0,    0),
  VALUE(RenderTargetArrayIndex, "as..ssaasss.ss.....s.", Integer, 1, 1, 0,    0),
  VALUE(ViewportArrayIndex,     "as..ssaasss.ss.....s.", Integer, 1, 1, 0,    0),
  VALUE(ClipDistance,           "ac..ccaaccc.cc....c..", Float,   1, 4, Many, 0),
  VALUE(CullDistance,           "ac..ccaaccc.cc....c..", Float,   1, 4, Many, 0),
  VALUE(OutputControlPointID,   "...h.................", Integer, 1, 1, 0,    0),
  VALUE(DomainLocation,         ".......h.............", Float,   1, 3, 0,    0),
  VALUE(PrimitiveID,            "..hh...h...ugg.....s.", Integer, 1, 1, 0,    0),
  VALUE(GSInstanceID,           "...........h.........", Integer, 1, 1, 0,    0),
  VALUE(SampleIndex,            ".............u.......", Integer, 1, 1, 0,    0),
  VALUE(IsFrontFace,            "............gg.......", Boolean, 1, 1, 0,    0),
  VALUE(Coverage,               ".............hu......", Integer, 1, 1, 0,    0),
  VALUE(InnerCoverage,          ".............h.......", Integer, 1, 1, 0,    0),
  VALUE(Target,                 "..............t......", Any,     1, 4, 7,    0),
  VALUE(Depth,                  "..............u......", Float,   1, 1, 0,    0),
  VALUE(DepthLessEqual,         "..............u......", Float,   1, 1, 0,    0),
  VALUE(DepthGreaterEqual,      "..............u......", Float,   1, 1, 0,    0),
  VALUE(StencilRef,             "..............u......", Integer, 1, 1, 0,    0),
  VALUE(DispatchThreadID,       "...............hhh...", Integer, 1, 3, 0,    0),
  VALUE(GroupID,                "...............hhh...", Integer, 1, 3, 0,    0),
  VALUE(GroupIndex,             "...............hhh...", Integer, 1, 1, 0,    0),
  VALUE(GroupThreadID,          "...............hhh...", Integer, 1, 3, 0,    0),
  VALUE(TessFactor,             "......ff.............", Float,   1, 1, 3,    0),
  VALUE(InsideTessFactor,       "......ff.............", Float,   1, 1, 1,    0),
  VALUE(ViewID,                 "h.hh...h...h.h...h...", Integer, 1, 1, 0,    1),
  VALUE(Barycentrics,           ".............u.......", Float,   3, 3, 1,    1),
  VALUE(ShadingRate,            ".s..ss..sss.ss.....s.", Integer, 1, 1, 0,    4),
  VALUE(CullPrimitive,          ".............h.....u.", Boolean, 1, 1, 0,    5),
  VALUE(StartVertexLocation,    "h....................", Integer, 1, 1, 0,    8),
  VALUE(StartInstanceLocation,  "h....................", Integer, 1, 1, 0,    8),
};
#undef VALUE

#define VALUE(Name, Roles, Class, Columns, Index)                              \
  {Name, SystemValue::None, Roles, ValueClass::Class, 1, Columns, Index, 0}
static constexpr SystemValueInfo UserValue =
  VALUE("",                     "aa..aaaaaaa.aa....aa.", Any,     4, Many);
static constexpr SystemValueInfo BuiltIns[] = {
  VALUE("PointSize",            ".s..ss..sss.ss....s..", Float,   1, Many),
  VALUE("HelperInvocation",     ".............s.......", Boolean, 1, Many),
  VALUE("BaseVertex",           "s....................", Integer, 1, Many),
  VALUE("BaseInstance",         "s....................", Integer, 1, Many),
  VALUE("DrawIndex",            "s...............ss...", Integer, 1, Many),
  VALUE("DeviceIndex",          "s.sss..ss.ss.s.sss...", Integer, 1, Many),
};
#undef VALUE
// clang-format on

const SystemValueInfo *hlsl::findSystemValue(StringRef Semantic) {
  if (!Semantic.starts_with_insensitive("SV_"))
    return &UserValue;
  for (const SystemValueInfo &Info : SystemValues)
    if (Info.Name.equals_insensitive(Semantic))
      return &Info;
  return nullptr;
}

std::vector<StringRef> hlsl::getSystemValueNames() {
  std::vector<StringRef> Names;
  for (const SystemValueInfo &Info : SystemValues)
    Names.push_back(Info.Name);
  return Names;
}

const SystemValueInfo *hlsl::findBuiltIn(StringRef Name) {
  for (const SystemValueInfo &Info : BuiltIns)
    if (Info.Name.equals_insensitive(Name))
      return &Info;
  return nullptr;
}

std::string SystemValueInfo::describeType() const {
  static constexpr llvm::StringLiteral Scalars[] = {"number", "integer",
                                                    "float", "bool"};
  std::string Count = std::to_string(MaxColumns);
  if (MinColumns != MaxColumns)
    Count = "up to " + Count;
  return (Count + " " + Scalars[static_cast<unsigned>(Class)] +
          (MaxColumns == 1 ? "" : "s"))
      .str();
}

StringRef hlsl::describe(SignaturePoint Point) {
  static constexpr llvm::StringLiteral Names[] = {
      "vertex shader input",
      "vertex shader output",
      "patch-constant function input",
      "hull shader input",
      "hull shader input control point",
      "hull shader output",
      "patch-constant function output",
      "domain shader input",
      "domain shader control point",
      "domain shader output",
      "geometry shader input vertex",
      "geometry shader input",
      "geometry shader output",
      "pixel shader input",
      "pixel shader output",
      "compute shader input",
      "amplification shader input",
      "mesh shader input",
      "mesh shader vertex",
      "mesh shader primitive",
      "result of this kind of shader"};
  return Names[static_cast<unsigned>(Point)];
}

bool hlsl::isInput(SignaturePoint Point) {
  using P = SignaturePoint;
  return !llvm::is_contained({P::VertexOut, P::HullPointOut, P::PatchOut,
                              P::DomainOut, P::GeometryOut, P::PixelOut,
                              P::MeshVertexOut, P::MeshPrimitiveOut, P::NoOut},
                             Point);
}

SignatureKind hlsl::getSignatureKind(SignaturePoint Point) {
  if (Point == SignaturePoint::PatchOut || Point == SignaturePoint::DomainIn)
    return SignatureKind::PatchConstant;
  if (Point == SignaturePoint::MeshPrimitiveOut)
    return SignatureKind::Primitive;
  return isInput(Point) ? SignatureKind::Input : SignatureKind::Output;
}

bool hlsl::hasInterpolation(SignaturePoint Point) {
  using P = SignaturePoint;
  return llvm::is_contained({P::VertexOut, P::HullPointIn, P::HullPointOut,
                             P::DomainPointIn, P::DomainOut,
                             P::GeometryVertexIn, P::GeometryOut, P::PixelIn,
                             P::MeshVertexOut, P::MeshPrimitiveOut},
                            Point);
}
