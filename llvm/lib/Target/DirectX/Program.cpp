//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Reads a module's interface, and translates its terms into DXIL's.
///
//===----------------------------------------------------------------------===//

#include "Program.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/Transforms/Shader/ResourceKinds.h"
#include "llvm/Transforms/Shader/ShaderOps.h"

using namespace llvm;
using namespace llvm::directx;
using namespace llvm::shader;
using dxil::ElementType;

static constexpr StringLiteral SystemValueNames[] = {
    "",
    "SV_VertexID",
    "SV_InstanceID",
    "SV_Position",
    "SV_RenderTargetArrayIndex",
    "SV_ViewportArrayIndex",
    "SV_ClipDistance",
    "SV_CullDistance",
    "SV_OutputControlPointID",
    "SV_DomainLocation",
    "SV_PrimitiveID",
    "SV_GSInstanceID",
    "SV_SampleIndex",
    "SV_IsFrontFace",
    "SV_Coverage",
    "SV_InnerCoverage",
    "SV_Target",
    "SV_Depth",
    "SV_DepthLessEqual",
    "SV_DepthGreaterEqual",
    "SV_StencilRef",
    "SV_DispatchThreadID",
    "SV_GroupID",
    "SV_GroupIndex",
    "SV_GroupThreadID",
    "SV_TessFactor",
    "SV_InsideTessFactor",
    "SV_ViewID",
    "SV_Barycentrics",
    "SV_ShadingRate",
    "SV_CullPrimitive",
    "SV_StartVertexLocation",
    "SV_StartInstanceLocation"};

StringRef Element::getName() const {
  if (Info.System == SystemValue::None)
    return Info.Semantic;
  return SystemValueNames[to_underlying(Info.System)];
}

unsigned Signature::countRows(unsigned Stream) const {
  unsigned Rows = 0;
  for (const Element &E : Elements)
    if (E.Info.StartRow && E.Info.Stream == Stream)
      Rows = std::max(Rows, *E.Info.StartRow + E.Info.Rows);
  return Rows;
}

unsigned Signature::countScalars(unsigned Stream) const {
  unsigned End = 0;
  for (const Element &E : Elements)
    if (E.Info.StartRow && E.Info.Stream == Stream)
      End = std::max(End, (*E.Info.StartRow + E.Info.Rows - 1) * 4 +
                              E.Info.StartColumn + E.Info.Columns);
  return End;
}

bool Signature::has(SystemValue System) const {
  return any_of(Elements,
                [&](const Element &E) { return E.Info.System == System; });
}

Signature &Entry::getSignature(SignatureKind Kind) {
  if (Kind == SignatureKind::PatchConstant || Kind == SignatureKind::Primitive)
    return Patch;
  return Kind == SignatureKind::Input ? Inputs : Outputs;
}

bool Entry::runsPerSample() const {
  return any_of(Inputs.Elements, [](const Element &Input) {
    return Input.Info.System == SystemValue::SampleIndex ||
           Input.Info.Mode >= Interpolation::LinearSample;
  });
}

unsigned Binding::getSpace() const {
  bool IsGiven = Info.Binding || Info.Space || Info.Name == "$Globals";
  return IsGiven ? Info.Space : ~0u;
}

unsigned Binding::getLast() const {
  return Info.Count ? getFirst() + Info.Count - 1 : ~0u;
}

Program::Program(Module &M)
    : M(M), Info(readInterface(M)), ElementIDs(Info.Signature.size()) {
  for (const EntryPoint &Point : Info.Entries) {
    Entries.push_back({*this, Point, M.getFunction(Point.Name),
                       M.getFunction(Point.PatchConstantFunction)});
    for (unsigned Index : Point.Elements) {
      const SignatureElement &E = Info.Signature[Index];
      if (!E.InSignature)
        continue;
      std::vector<Element> &List = Entries.back().getSignature(E.Kind).Elements;
      ElementIDs[Index] = List.size();
      List.push_back({E, ElementIDs[Index]});
    }
  }
}

unsigned Program::getShaderKind() const {
  return directx::getShaderKind(getStage());
}

Entry *Program::findEntry(const Function &F) {
  for (Entry &E : Entries)
    if (E.Main == &F || E.PatchConstants == &F)
      return &E;
  return nullptr;
}

Resource &Program::getResource(const Value *Handle) {
  assert(getOp(Handle) == Op::Handle &&
         "a handle names its resource until lowerHandles");
  unsigned Index = getConstantArg(*cast<CallInst>(Handle), 0);
  assert(Index < Info.Resources.size() && "the interface lists every resource");
  return Info.Resources[Index];
}

ScalarKind directx::getDeclaredScalar(ScalarKind Stored, bool MinPrecision) {
  if (!MinPrecision)
    return Stored;
  if (Stored == ScalarKind::F32)
    return ScalarKind::F16;
  return Stored == ScalarKind::I32 ? ScalarKind::I16 : ScalarKind::U16;
}

ElementType directx::getElementType(ScalarKind Scalar) {
  if (Scalar == ScalarKind::Bool)
    return ElementType::U32;
  static_assert(to_underlying(ScalarKind::F64) + 1 ==
                to_underlying(ElementType::F64));
  return static_cast<ElementType>(to_underlying(Scalar) + 1);
}

ElementType directx::getElementType(const Resource &R) {
  static constexpr ElementType Formats[] = {
#define RESOURCE_KIND(Id, Axes, Traits, Format, ...) ElementType::Format,
#include "llvm/Transforms/Shader/ResourceKinds.def"
  };
  if (ElementType Fixed = Formats[to_underlying(R.Kind)];
      Fixed != ElementType::Invalid)
    return Fixed;
  // No format has 64-bit channels, so they travel as pairs of words.
  if (getByteSize(R.Element) == 8)
    return ElementType::U32;
  ScalarKind Scalar = getDeclaredScalar(R.Element, R.MinPrecision);
  if (!R.UNorm && !R.SNorm)
    return getElementType(Scalar);
  if (Scalar == ScalarKind::F16)
    return R.UNorm ? ElementType::UNormF16 : ElementType::SNormF16;
  return R.UNorm ? ElementType::UNormF32 : ElementType::SNormF32;
}

unsigned directx::getPrimitiveCode(const EntryPoint &Geometry) {
  constexpr unsigned LastPrimitive = 7;
  Primitive Input = Geometry.InputPrimitive;
  if (Input == Primitive::Undefined)
    return LastPrimitive + Geometry.InputControlPoints;
  return to_underlying(Input) + (Input >= Primitive::LineAdj ? 2 : 0);
}

unsigned directx::getTopologyCode(Primitive Output) {
  // A point list, a line strip or a triangle strip.
  return Output == Primitive::Undefined ? 0 : to_underlying(Output) * 2 - 1;
}

bool directx::isImage(const Resource &R) {
  return hasTrait(R.Kind, ResourceTrait::Image);
}

bool directx::isMultisampled(const Resource &R) {
  return hasTrait(R.Kind, ResourceTrait::Samples);
}

bool directx::isFeedback(const Resource &R) {
  return hasTrait(R.Kind, ResourceTrait::Feedback);
}
