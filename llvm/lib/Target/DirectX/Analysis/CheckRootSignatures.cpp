//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Takes `dx.rootsignatures` and the bindings. Leaves each entry's root
/// signature in its binary form, and reports the resources that it does not
/// give to the shader.
///
//===----------------------------------------------------------------------===//

#include "Passes.h"
#include "Program.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/Frontend/HLSL/RootSignatureMetadata.h"
#include "llvm/IR/Constants.h"
#include "llvm/MC/DXContainerRootSignature.h"
#include "llvm/Transforms/Shader/Diagnostics.h"
#include "llvm/Transforms/Shader/Stages.h"

using namespace llvm;
using namespace llvm::directx;
using namespace llvm::shader;
using dxbc::RootParameterType;
using dxbc::ShaderVisibility;
using dxil::ResourceClass;
using dxil::ResourceKind;

namespace {
/// Registers that a root signature provides.
struct Range {
  ResourceClass Class;
  unsigned Space;
  unsigned First;
  /// All ones if the range has no end.
  unsigned Count;
  bool IsRootDescriptor;

  bool covers(const Binding &B) const {
    return B.Info.Class == Class && B.getSpace() == Space &&
           B.getFirst() >= First &&
           (Count == ~0u || B.getLast() - First < Count);
  }
};
} // namespace

static ShaderVisibility getVisibility(const Entry &E) {
  static constexpr ShaderVisibility Visibilities[] = {
#define SHADER_STAGE(Id, Profile, Model, Traits, ImpliedBy, Input, Output,     \
                     Visibility, ...)                                          \
  ShaderVisibility::Visibility,
#include "llvm/Transforms/Shader/Stages.def"
  };
  return Visibilities[getStageRow(E.Info.Stage)];
}

static void addParameter(const mcdxbc::RootParametersContainer &All,
                         const mcdxbc::RootParameterInfo &Parameter,
                         SmallVectorImpl<Range> &Ranges) {
  if (Parameter.Type == RootParameterType::DescriptorTable) {
    for (const auto &R : All.getDescriptorTable(Parameter.Location))
      Ranges.push_back({R.RangeType, R.RegisterSpace, R.BaseShaderRegister,
                        R.NumDescriptors, false});
  } else if (Parameter.Type == RootParameterType::Constants32Bit) {
    const auto &C = All.getConstant(Parameter.Location);
    Ranges.push_back(
        {ResourceClass::CBuffer, C.RegisterSpace, C.ShaderRegister, 1, false});
  } else {
    const auto &D = All.getRootDescriptor(Parameter.Location);
    ResourceClass Class =
        Parameter.Type == RootParameterType::CBV   ? ResourceClass::CBuffer
        : Parameter.Type == RootParameterType::SRV ? ResourceClass::SRV
                                                   : ResourceClass::UAV;
    Ranges.push_back({Class, D.RegisterSpace, D.ShaderRegister, 1, true});
  }
}

static SmallVector<Range> findRanges(const mcdxbc::RootSignatureDesc &Root,
                                     ShaderVisibility Stage) {
  SmallVector<Range> Ranges;
  // The flags that deny access are in the order of the stages, but two other
  // flags come before those of amplification and mesh shaders.
  unsigned DenyBit =
      to_underlying(Stage) + (Stage >= ShaderVisibility::Amplification ? 2 : 0);
  if (Stage != ShaderVisibility::All && Root.Flags >> DenyBit & 1)
    return Ranges;
  auto IsVisible = [&](ShaderVisibility To) {
    return To == ShaderVisibility::All || To == Stage;
  };
  for (const auto &Parameter : Root.ParametersContainer)
    if (IsVisible(Parameter.Visibility))
      addParameter(Root.ParametersContainer, Parameter, Ranges);
  for (const mcdxbc::StaticSampler &S : Root.StaticSamplers)
    if (IsVisible(S.ShaderVisibility))
      Ranges.push_back({ResourceClass::Sampler, S.RegisterSpace,
                        S.ShaderRegister, 1, false});
  return Ranges;
}

static void checkBinding(const Binding &B, ArrayRef<Range> Ranges) {
  const Range *Found =
      find_if(Ranges, [&](const Range &R) { return R.covers(B); });
  if (Found == Ranges.end())
    reportError(*B.FirstUse, "the root signature does not give '" +
                                 B.Info.Name + "' (" +
                                 Twine("tubs"[to_underlying(B.Info.Class)]) +
                                 Twine(B.getFirst()) + ", space" +
                                 Twine(B.getSpace()) + ") to this stage");
  else if (Found->IsRootDescriptor && (isImage(B.Info) || B.Info.HasCounter ||
                                       B.Info.Kind == ResourceKind::TBuffer))
    reportError(*B.FirstUse, "'" + B.Info.Name +
                                 "' has a format or a counter, so it needs a "
                                 "descriptor table, not a root descriptor");
}

static void attach(Program &P, Entry &E, const MDNode &Definition) {
  unsigned Version =
      mdconst::extract<ConstantInt>(Definition.getOperand(2))->getZExtValue();
  Expected<mcdxbc::RootSignatureDesc> Root =
      hlsl::rootsig::MetadataParser(cast<MDNode>(Definition.getOperand(1)))
          .ParseRootSignature(Version);
  if (!Root)
    return reportError(*E.Main,
                       "invalid root signature: " + toString(Root.takeError()));

  if (!P.Info.IsLibrary) {
    SmallVector<Range> Ranges = findRanges(*Root, getVisibility(E));
    for (const Binding &B : P.Bindings)
      checkBinding(B, Ranges);
  }
  Root->RootParameterOffset = Root->computeRootParametersOffset();
  SmallString<256> Bytes;
  raw_svector_ostream OS(Bytes);
  Root->write(OS);
  if (!P.Info.Flags.StripRootSignature)
    E.RootSignature = Bytes.str();
}

void directx::checkRootSignatures(Program &P) {
  NamedMDNode *Definitions = P.M.getNamedMetadata("dx.rootsignatures");
  if (!Definitions)
    return;
  for (const MDNode *Definition : Definitions->operands())
    if (auto *F = mdconst::extract_or_null<Function>(Definition->getOperand(0)))
      if (Entry *E = P.findEntry(*F))
        attach(P, *E, *Definition);
  Definitions->eraseFromParent();
}
