//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Sorts the parameters of an entry point into inputs, outputs, patches,
/// primitives and streams.
///
//===----------------------------------------------------------------------===//

#include "EntryParameters.h"
#include "BufferLayout.h"
#include "InterfaceState.h"
#include "MeshInterface.h"
#include "clang/AST/Attr.h"
#include "clang/Basic/HLSLDiagnostics/Interface.h"
#include "clang/Sema/HLSLAttributes.h"
#include "clang/Sema/HLSLLibrary.h"
#include "llvm/Transforms/Shader/Stages.h"

using namespace clang;
using namespace clang::hlsl;
using llvm::Triple;
using llvm::shader::EntryPoint;
using llvm::shader::Primitive;
using Point = SignaturePoint;

namespace {

class ParameterAnalyzer {
public:
  ParameterAnalyzer(SignatureBuilder &Sig, EntryPoint &Entry,
                    bool IsPatchFunction)
      : Sig(Sig), M(Sig.M), Entry(Entry), IsPatchFunction(IsPatchFunction) {}

  EntryParameter analyze(const ParmVarDecl *Param);
  SlotList addOutput(const NamedDecl *D, QualType T);

private:
  /// Where plain parameters enter, and where results leave.
  std::pair<Point, Point> getPoints() const;
  bool addStream(const ParmVarDecl *Param, const ResourceInfo &Info,
                 EntryParameter &Result);
  bool addPatch(const ParmVarDecl *Param, const ResourceInfo &Info,
                EntryParameter &Result);
  bool addPrimitive(const ParmVarDecl *Param, EntryParameter &Result);

  DiagnosticBuilder diagnose(const Decl *D, const DiagInfo &Info) {
    return report(M.AST.getDiagnostics(), D->getLocation(), Info);
  }

  SignatureBuilder &Sig;
  ModuleEmitter &M;
  EntryPoint &Entry;
  bool IsPatchFunction;
};

} // namespace

std::pair<Point, Point> ParameterAnalyzer::getPoints() const {
  if (IsPatchFunction)
    return {Point::PatchFunctionIn, Point::PatchOut};
  static constexpr std::pair<Point, Point> Points[] = {
#define SHADER_STAGE(Id, Profile, Model, Traits, ImpliedBy, Input, Output,     \
                     ...)                                                      \
  {Point::Input, Point::Output},
#include "llvm/Transforms/Shader/Stages.def"
  };
  return Points[llvm::shader::getStageRow(Entry.Stage)];
}

SlotList ParameterAnalyzer::addOutput(const NamedDecl *D, QualType T) {
  if (T->isVoidType())
    return {};
  Point At = getPoints().second;
  return flatten(
      Sig,
      {D, T, At, At == Point::HullPointOut ? Entry.OutputControlPoints : 0});
}

bool ParameterAnalyzer::addStream(const ParmVarDecl *Param,
                                  const ResourceInfo &Info,
                                  EntryParameter &Result) {
  if (!Info.isStream() || Entry.Stage != Triple::Geometry)
    return false;
  Primitive Kind = Info.Role == ObjectRole::PointStream  ? Primitive::Point
                   : Info.Role == ObjectRole::LineStream ? Primitive::Line
                                                         : Primitive::Triangle;
  unsigned Index = llvm::popcount(Entry.StreamMask);
  if (Index == 4 || (Index && (Kind != Primitive::Point ||
                               Entry.OutputPrimitive != Primitive::Point))) {
    diagnose(Param, err_streams);
    return true;
  }
  Entry.OutputPrimitive = Kind;
  Entry.StreamMask |= 1U << Index;
  M.Boundary->Streams.push_back(
      {Param->getType().getNonReferenceType(), Index,
       flatten(Sig, {Param, Info.Element, Point::GeometryOut, 0, Index})});
  Result.Stream = M.Boundary->Streams.size();
  return true;
}

bool ParameterAnalyzer::addPatch(const ParmVarDecl *Param,
                                 const ResourceInfo &Info,
                                 EntryParameter &Result) {
  bool IsInput = Info.Role == ObjectRole::InputPatch;
  Point At;
  if (IsInput && Entry.Stage == Triple::Hull)
    At = Point::HullPointIn;
  else if (IsInput && Entry.Stage == Triple::Geometry && !isVulkan(M))
    At = Point::GeometryVertexIn;
  else if (Info.Role == ObjectRole::OutputPatch && IsPatchFunction)
    At = Point::HullPointOut;
  else if (Info.Role == ObjectRole::OutputPatch &&
           Entry.Stage == Triple::Domain)
    At = Point::DomainPointIn;
  else
    return false;

  unsigned &Points = At == Point::HullPointOut ? Entry.OutputControlPoints
                                               : Entry.InputControlPoints;
  if (Info.Count == 0 || Info.Count > 32) {
    diagnose(Param, err_patch_limit) << Info.Count;
  } else if (Points && Points != Info.Count) {
    diagnose(Param, err_patch_size) << Points << Info.Count;
  } else {
    Result.Vertices = Points = Info.Count;
    Result.Inputs =
        flatten(Sig, {Param, Info.Element, At, Points, 0, IsPatchFunction});
  }
  return true;
}

bool ParameterAnalyzer::addPrimitive(const ParmVarDecl *Param,
                                     EntryParameter &Result) {
  static constexpr std::tuple<AttrId, Primitive, unsigned> Primitives[] = {
      {AttrId::Point, Primitive::Point, 1},
      {AttrId::Line, Primitive::Line, 2},
      {AttrId::Triangle, Primitive::Triangle, 3},
      {AttrId::LineAdj, Primitive::LineAdj, 4},
      {AttrId::TriangleAdj, Primitive::TriangleAdj, 6}};
  if (Entry.Stage != Triple::Geometry)
    return false;
  const ConstantArrayType *Array =
      M.AST.getAsConstantArrayType(Param->getType().getNonReferenceType());
  // The first modifier holds for the later arrays too.
  for (auto [Id, Kind, Vertices] : Primitives) {
    if (Entry.InputPrimitive == Primitive::Undefined && findAttr(Param, Id))
      Entry.InputPrimitive = Kind;
    if (Entry.InputPrimitive != Kind || (!Array && !findAttr(Param, Id)))
      continue;
    if (!Array || Array->getZExtSize() != Vertices) {
      diagnose(Param, err_primitive_size) << Param << Vertices;
      return true;
    }
    Result.Vertices = Vertices;
    Result.Inputs = flatten(Sig, {Param, Array->getElementType(),
                                  Point::GeometryVertexIn, Vertices});
    return true;
  }
  return false;
}

EntryParameter ParameterAnalyzer::analyze(const ParmVarDecl *Param) {
  EntryParameter Result;
  QualType T = Param->getType().getNonReferenceType();
  if (const ResourceInfo *Info = getResourceInfo(T))
    if (addStream(Param, *Info, Result) || addPatch(Param, *Info, Result))
      return Result;
  if (addMeshParameter(Sig, Entry, Param, Result) ||
      addPrimitive(Param, Result))
    return Result;

  const auto *Modifier = Param->getAttr<HLSLParamModifierAttr>();
  if (!Modifier || !Modifier->isOut())
    Result.Inputs =
        flatten(Sig, {Param, T, getPoints().first, 0, 0, IsPatchFunction});
  if (Modifier && Modifier->isAnyOut())
    Result.Outputs = addOutput(Param, T);
  return Result;
}

EntryParameters hlsl::analyzeParameters(SignatureBuilder &Sig,
                                        EntryPoint &Entry,
                                        const FunctionDecl *FD,
                                        bool IsPatchFunction) {
  ParameterAnalyzer Analyzer(Sig, Entry, IsPatchFunction);
  EntryParameters Result;
  Result.Result = Analyzer.addOutput(FD, FD->getReturnType());
  for (const ParmVarDecl *Param : FD->parameters())
    Result.Parameters.push_back(Analyzer.analyze(Param));
  return Result;
}
