//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Reads the attributes of an entry point, and checks them against the limits
/// of its stage.
///
//===----------------------------------------------------------------------===//

#include "BufferLayout.h"
#include "InterfaceState.h"
#include "clang/Basic/HLSLDiagnostics/Interface.h"
#include "clang/Basic/HLSLDiagnostics/Meshes.h"
#include "clang/Sema/HLSLAttributes.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"
#include "llvm/Transforms/Shader/Stages.h"

using namespace clang;
using namespace clang::hlsl;
using namespace llvm::shader;
using llvm::Triple;

namespace {

class AttributeReader {
public:
  AttributeReader(ModuleEmitter &M, const FunctionDecl *FD, EntryPoint &Entry)
      : M(M), Diags(M.AST.getDiagnostics()), FD(FD), Entry(Entry) {}

  void readThreadGroup();
  void readMesh();
  void readPixel();
  void readGeometry();
  void readHull();
  void readDomain();
  void requireModel(AttrId Id, unsigned Minor);

private:
  AttrRef require(AttrId Id);
  /// An argument, or \p Min if it is absent.
  unsigned getInRange(AttrId Id, unsigned Index, unsigned Min, unsigned Max);
  void readWaveSize();
  /// Reports an `outputtopology` that is none of \p Choices.
  AttrRef requireTopology(ArrayRef<StringRef> Choices);

  ModuleEmitter &M;
  DiagnosticsEngine &Diags;
  const FunctionDecl *FD;
  EntryPoint &Entry;
};

} // namespace

AttrRef AttributeReader::require(AttrId Id) {
  AttrRef A = findAttr(FD, Id);
  if (!A)
    report(Diags, FD->getLocation(), err_entry_needs_attr)
        << Triple::getEnvironmentTypeName(Entry.Stage)
        << getAttrInfo(Id).Spelling;
  return A;
}

unsigned AttributeReader::getInRange(AttrId Id, unsigned Index, unsigned Min,
                                     unsigned Max) {
  AttrRef A = findAttr(FD, Id);
  unsigned Value = A.getInt(Index).value_or(Min);
  // On Vulkan the device sets the limits.
  if (isVulkan(M))
    Max = INT_MAX;
  if (Value < Min || Value > Max)
    report(Diags, A.getExpr(Index)->getExprLoc(), err_entry_attr_range)
        << getAttrInfo(Id).Spelling << Min << Max;
  return std::clamp(Value, Min, Max);
}

void AttributeReader::requireModel(AttrId Id, unsigned Minor) {
  AttrRef A = findAttr(FD, Id);
  if (A && !isVulkan(M) && M.Interface.Flags.ShaderModelMinor < Minor)
    report(Diags, A.getLocation(), err_interface_model)
        << getAttrInfo(Id).Spelling << Minor;
}

void AttributeReader::readWaveSize() {
  AttrRef A = findAttr(FD, AttrId::WaveSize);
  if (!A)
    return;
  if (Entry.Stage != Triple::Compute) {
    report(Diags, A.getLocation(), err_wave_size_stage);
    return;
  }
  requireModel(AttrId::WaveSize, A.getNumArgs() == 1 ? 6 : 8);
  bool Valid = true;
  for (unsigned I : llvm::seq(A.getNumArgs())) {
    unsigned Size = Entry.WaveSize[I] = A.getInt(I).value_or(0);
    Valid &= llvm::isPowerOf2_32(Size) && Size >= 4 && Size <= 128;
  }
  auto [Min, Max, Preferred] = Entry.WaveSize;
  if (!Valid || (Max && Max < Min) ||
      (Preferred && (Preferred < Min || Preferred > Max)))
    report(Diags, A.getLocation(), err_wave_size);
  if (Min == Max)
    Entry.WaveSize = {Min, 0, 0};
}

void AttributeReader::readThreadGroup() {
  AttrRef A = require(AttrId::NumThreads);
  bool IsCompute = Entry.Stage == Triple::Compute;
  unsigned Limit = IsCompute ? 1024 : 128;
  uint64_t Threads = 1;
  for (auto [I, Max] :
       llvm::enumerate(std::array{Limit, Limit, IsCompute ? 64 : Limit}))
    Threads *= Entry.NumThreads[I] = getInRange(AttrId::NumThreads, I, 1, Max);
  if (!isVulkan(M) && Threads > Limit)
    report(Diags, A.getLocation(), err_too_many_threads) << Threads << Limit;
  readWaveSize();
}

AttrRef AttributeReader::requireTopology(ArrayRef<StringRef> Choices) {
  AttrRef A = require(AttrId::OutputTopology);
  if (!A || llvm::is_contained(Choices, A.getString().lower()))
    return A;
  report(Diags, A.getExpr()->getExprLoc(), err_entry_topology)
      << Triple::getEnvironmentTypeName(Entry.Stage) << A.getString()
      << llvm::join(Choices, ", ");
  return {};
}

void AttributeReader::readMesh() {
  AttrRef A = isVulkan(M) ? requireTopology({"point", "line", "triangle"})
                          : require(AttrId::OutputTopology);
  Entry.OutputPrimitive =
      llvm::StringSwitch<Primitive>(A.getString())
          .CaseLower("point",
                     isVulkan(M) ? Primitive::Point : Primitive::Undefined)
          .CaseLower("line", Primitive::Line)
          .CaseLower("triangle", Primitive::Triangle)
          .Default(Primitive::Undefined);
  // DXC takes the others too, as long as the shader has no indices.
  if (A && Entry.OutputPrimitive == Primitive::Undefined)
    report(Diags, A.getExpr()->getExprLoc(), warn_mesh_topology)
        << A.getString();
}

void AttributeReader::readPixel() {
  Entry.EarlyDepthStencil = bool(findAttr(FD, AttrId::EarlyDepthStencil));
  for (const AttrInfo &Info : getAttrInfos())
    if (Info.Id >= AttrId::PostDepthCoverage &&
        Info.Id <= AttrId::StencilRefLessEqualBack && findAttr(FD, Info.Id))
      Entry.ExecutionModes.emplace_back(Info.Spelling.split("::").second);
}

void AttributeReader::readGeometry() {
  require(AttrId::MaxVertexCount);
  Entry.MaxVertexCount = getInRange(AttrId::MaxVertexCount, 0, 1, 1024);
  Entry.Instances = getInRange(AttrId::Instance, 0, 1, 32);
}

void AttributeReader::readDomain() {
  Entry.Domain = TessDomain(require(AttrId::Domain).getChoice());
}

void AttributeReader::readHull() {
  readDomain();
  Entry.Partitioning =
      TessPartitioning(require(AttrId::Partitioning).getChoice());
  AttrRef Topology =
      requireTopology({"point", "line", "triangle_cw", "triangle_ccw"});
  Entry.OutputTopology = TessOutput(Topology.getChoice());
  require(AttrId::OutputControlPoints);
  Entry.OutputControlPoints = getInRange(AttrId::OutputControlPoints, 0, 1, 32);
  require(AttrId::PatchConstantFunc);

  AttrRef Factor = findAttr(FD, AttrId::MaxTessFactor);
  Entry.MaxTessFactor = Factor.getFloat().value_or(64);
  if (Entry.MaxTessFactor < 1 || Entry.MaxTessFactor > 64)
    report(Diags, Factor.getLocation(), err_entry_attr_range)
        << "maxtessfactor" << 1 << 64;
  if (!isVulkan(M) && Entry.Domain != TessDomain::Undefined &&
      Entry.OutputTopology > TessOutput::Point &&
      (Entry.Domain == TessDomain::Isoline) !=
          (Entry.OutputTopology == TessOutput::Line))
    report(Diags, Topology.getLocation(), err_tess_topology)
        << Topology.getString() << findAttr(FD, AttrId::Domain).getString();
}

EntryPoint hlsl::describeEntryPoint(ModuleEmitter &M, const FunctionDecl *FD,
                                    Triple::EnvironmentType Stage) {
  EntryPoint Entry;
  Entry.Name = FD->getNameAsString();
  Entry.Stage = Stage;
  Entry.WaveOpsIncludeHelperLanes =
      bool(findAttr(FD, AttrId::WaveOpsIncludeHelperLanes));
  AttributeReader Reader(M, FD, Entry);
  Reader.requireModel(AttrId::WaveOpsIncludeHelperLanes, 7);
  if (hasTrait(Stage, StageTrait::Groups))
    Reader.readThreadGroup();
  if (Stage == Triple::Mesh)
    Reader.readMesh();
  else if (Stage == Triple::Pixel)
    Reader.readPixel();
  else if (Stage == Triple::Geometry)
    Reader.readGeometry();
  else if (Stage == Triple::Hull)
    Reader.readHull();
  else if (Stage == Triple::Domain)
    Reader.readDomain();
  return Entry;
}

static void checkTessFactors(ModuleEmitter &M, const FunctionDecl *FD,
                             const EntryPoint &Entry) {
  static constexpr unsigned Needed[][2] = {{2, 0}, {3, 1}, {4, 2}};
  for (bool Inside : {false, true}) {
    unsigned Wanted = Needed[unsigned(Entry.Domain) - 1][Inside];
    unsigned Found = 0, Fields = 0;
    for (unsigned Index : Entry.Elements)
      if (const SignatureElement &E = M.Interface.Signature[Index];
          E.System ==
          (Inside ? SystemValue::InsideTessFactor : SystemValue::TessFactor)) {
        Found = E.Rows;
        ++Fields;
      }
    bool MayLack = Entry.Stage == Triple::Domain && Found == 0;
    if ((Found != Wanted || Fields > 1) && !MayLack)
      report(M.AST.getDiagnostics(), FD->getLocation(), err_tess_factor)
          << findAttr(FD, AttrId::Domain).getString() << Wanted << Inside
          << Found;
  }
}

void hlsl::checkEntryPoint(ModuleEmitter &M, const FunctionDecl *FD,
                           const EntryPoint &Entry) {
  DiagnosticsEngine &Diags = M.AST.getDiagnostics();
  // Vulkan's arrays of factors have one size for all domains.
  if (Entry.Domain != TessDomain::Undefined && !isVulkan(M))
    checkTessFactors(M, FD, Entry);
  if (Entry.Stage != Triple::Geometry)
    return;
  if (Entry.InputPrimitive == Primitive::Undefined && isVulkan(M))
    report(Diags, FD->getLocation(), err_primitive_missing);
  if (Entry.InputPrimitive != Primitive::Undefined && Entry.InputControlPoints)
    report(Diags, FD->getLocation(), err_primitive_and_patch);
  if (!Entry.StreamMask && !isVulkan(M))
    report(Diags, FD->getLocation(), err_stream_missing);
  unsigned Scalars = 0;
  for (unsigned Index : Entry.Elements)
    if (const SignatureElement &E = M.Interface.Signature[Index];
        E.Kind == SignatureKind::Output)
      Scalars += Entry.MaxVertexCount * E.Rows * E.Columns;
  if (Scalars > 1024 && !isVulkan(M))
    report(Diags, FD->getLocation(), err_stream_size) << Scalars;
}
