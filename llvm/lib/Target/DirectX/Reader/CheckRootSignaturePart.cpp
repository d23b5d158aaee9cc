//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Checks a root signature in its binary form, as one that a host adds to a
/// finished container.
///
/// LLVM's object::DirectX::RootSignature reads static samplers only in the
/// format of version 1.2, so the words are read here.
///
//===----------------------------------------------------------------------===//

#include "llvm/ADT/Sequence.h"
#include "llvm/ADT/Twine.h"
#include "llvm/BinaryFormat/DXContainer.h"
#include "llvm/Frontend/HLSL/RootSignatureValidations.h"
#include "llvm/Target/DirectX/ContainerParts.h"
#include "llvm/TargetParser/Triple.h"

using namespace llvm;
using namespace llvm::directx;
using namespace llvm::hlsl::rootsig;
using dxbc::RootParameterType;
using dxbc::ShaderVisibility;
using dxil::ResourceClass;

namespace {

struct Range {
  ResourceClass Class;
  uint32_t Space, First, Last;
  ShaderVisibility Visibility;
  bool IsRootDescriptor;

  bool isVisibleTo(ShaderVisibility Stage) const {
    return Visibility == ShaderVisibility::All || Visibility == Stage;
  }
  std::string spell() const {
    return (Twine("tubs"[to_underlying(Class)]) + Twine(First) + ", space" +
            Twine(Space))
        .str();
  }
};

class RootSignature {
public:
  explicit RootSignature(StringRef Part) : Part(Part) {}

  Error read();
  Error checkBindings(StringRef PipelineState, unsigned ShaderKind) const;

private:
  uint32_t word(uint64_t Offset) {
    IsValid &= Offset + 4 <= Part.size();
    return readWord(Part, Offset);
  }
  void add(ResourceClass Class, uint64_t RegisterOffset, uint32_t Count,
           uint32_t Visibility, bool IsRootDescriptor = false);
  void readTable(uint64_t Offset, uint32_t Visibility);
  void readParameter(uint64_t Offset);
  void readSampler(uint64_t Offset);

  StringRef Part;
  uint32_t Version = 0, Flags = 0;
  std::vector<Range> Ranges;
  bool IsValid = true;
};

} // namespace

void RootSignature::add(ResourceClass Class, uint64_t RegisterOffset,
                        uint32_t Count, uint32_t Visibility,
                        bool IsRootDescriptor) {
  uint32_t First = word(RegisterOffset), Space = word(RegisterOffset + 4);
  uint32_t Last = Count == ~0u ? ~0u : First + Count - 1;
  IsValid &= Count && Last >= First && verifyRegisterSpace(Space) &&
             dxbc::isValidShaderVisibility(Visibility);
  Ranges.push_back({Class, Space, First, Last, ShaderVisibility(Visibility),
                    IsRootDescriptor});
}

void RootSignature::readTable(uint64_t Offset, uint32_t Visibility) {
  uint32_t Count = word(Offset), Samplers = 0;
  Offset = word(Offset + 4);
  for (uint32_t Index = 0; Index != Count && IsValid;
       ++Index, Offset += Version == 1 ? 20 : 24) {
    auto Class = ResourceClass(word(Offset));
    IsValid &= dxbc::isValidRangeType(word(Offset));
    if (IsValid && Version != 1)
      IsValid =
          dxbc::isValidDescriptorRangeFlags(word(Offset + 16)) &&
          verifyDescriptorRangeFlag(
              Version, Class, dxbc::DescriptorRangeFlags(word(Offset + 16)));
    Samplers += Class == ResourceClass::Sampler;
    add(Class, Offset + 8, word(Offset + 4), Visibility);
  }
  IsValid &= Samplers == 0 || Samplers == Count;
}

void RootSignature::readParameter(uint64_t Offset) {
  uint32_t Visibility = word(Offset + 4);
  uint64_t Body = word(Offset + 8);
  IsValid &= dxbc::isValidParameterType(word(Offset));
  auto Type = RootParameterType(word(Offset));
  if (Type == RootParameterType::DescriptorTable)
    return readTable(Body, Visibility);
  if (Type == RootParameterType::Constants32Bit)
    return add(ResourceClass::CBuffer, Body, 1, Visibility);
  if (IsValid && Version != 1)
    IsValid = dxbc::isValidRootDesciptorFlags(word(Body + 8)) &&
              verifyRootDescriptorFlag(
                  Version, dxbc::RootDescriptorFlags(word(Body + 8)));
  add(Type == RootParameterType::CBV   ? ResourceClass::CBuffer
      : Type == RootParameterType::SRV ? ResourceClass::SRV
                                       : ResourceClass::UAV,
      Body, 1, Visibility, /*IsRootDescriptor=*/true);
}

void RootSignature::readSampler(uint64_t Offset) {
  IsValid &= dxbc::isValidSamplerFilter(word(Offset)) &&
             verifyMipLODBias(bit_cast<float>(word(Offset + 16))) &&
             verifyMaxAnisotropy(word(Offset + 20));
  for (unsigned Axis : seq(1u, 4u))
    IsValid &= dxbc::isValidAddress(word(Offset + 4 * Axis));
  add(ResourceClass::Sampler, Offset + 40, 1, word(Offset + 48));
}

Error RootSignature::read() {
  Version = word(0);
  Flags = word(20);
  IsValid &= (Version == 1 || Version == 2) && verifyRootFlag(Flags);
  for (uint64_t Index = 0; IsValid && Index != word(4); ++Index)
    readParameter(word(8) + 12 * Index);
  for (uint64_t Index = 0; IsValid && Index != word(12); ++Index)
    readSampler(word(16) + 52 * Index);
  if (!IsValid)
    return createStringError("the root signature is malformed");

  for (auto [Index, A] : enumerate(Ranges))
    for (const Range &B : ArrayRef(Ranges).take_front(Index))
      if (A.Class == B.Class && A.Space == B.Space && A.First <= B.Last &&
          B.First <= A.Last &&
          (A.isVisibleTo(B.Visibility) || B.isVisibleTo(A.Visibility)))
        return createStringError("the root signature has " + A.spell() +
                                 " twice");
  return Error::success();
}

/// The stage, and the root flag that denies it access.
static std::pair<ShaderVisibility, dxbc::RootFlags>
getVisibility(unsigned ShaderKind) {
  using dxbc::RootFlags;
  switch (Triple::Pixel + ShaderKind) {
  case Triple::Vertex:
    return {ShaderVisibility::Vertex, RootFlags::DenyVertexShaderRootAccess};
  case Triple::Hull:
    return {ShaderVisibility::Hull, RootFlags::DenyHullShaderRootAccess};
  case Triple::Domain:
    return {ShaderVisibility::Domain, RootFlags::DenyDomainShaderRootAccess};
  case Triple::Geometry:
    return {ShaderVisibility::Geometry,
            RootFlags::DenyGeometryShaderRootAccess};
  case Triple::Pixel:
    return {ShaderVisibility::Pixel, RootFlags::DenyPixelShaderRootAccess};
  case Triple::Amplification:
    return {ShaderVisibility::Amplification,
            RootFlags::DenyAmplificationShaderRootAccess};
  case Triple::Mesh:
    return {ShaderVisibility::Mesh, RootFlags::DenyMeshShaderRootAccess};
  default:
    return {ShaderVisibility::All, RootFlags::None};
  }
}

Error RootSignature::checkBindings(StringRef PipelineState,
                                   unsigned ShaderKind) const {
  using dxbc::PSV::ResourceType;
  auto [Stage, Denial] = getVisibility(ShaderKind);
  StringRef Table =
      PipelineState.substr(4 + uint64_t(readWord(PipelineState, 0)));
  for (uint64_t Index : seq(readWord(Table, 0))) {
    StringRef Binding = Table.substr(8 + Index * readWord(Table, 4));
    if (Binding.size() < 16 || readWord(Table, 4) < 16)
      return createStringError("the PSV0 part is damaged");
    auto Type = ResourceType(readWord(Binding, 0));
    Range Used = {Type == ResourceType::Sampler   ? ResourceClass::Sampler
                  : Type == ResourceType::CBV     ? ResourceClass::CBuffer
                  : Type < ResourceType::UAVTyped ? ResourceClass::SRV
                                                  : ResourceClass::UAV,
                  readWord(Binding, 4),
                  readWord(Binding, 8),
                  readWord(Binding, 12),
                  Stage,
                  false};
    auto Given = find_if(Ranges, [&](const Range &R) {
      return R.Class == Used.Class && R.Space == Used.Space &&
             R.First <= Used.First && R.Last >= Used.Last &&
             R.isVisibleTo(Used.Visibility);
    });
    if (Given == Ranges.end() || Flags & to_underlying(Denial))
      return createStringError("the root signature does not give " +
                               Used.spell() + " to this stage");
    if (Given->IsRootDescriptor &&
        is_contained({ResourceType::SRVTyped, ResourceType::UAVTyped,
                      ResourceType::UAVStructuredWithCounter},
                     Type))
      return createStringError(Used.spell() +
                               " has a format or a counter, so it needs a "
                               "descriptor table, not a root descriptor");
  }
  return Error::success();
}

Error directx::checkRootSignaturePart(const PartList &Parts) {
  RootSignature Root(findPart(Parts, "RTS0"));
  if (Error Failure = Root.read())
    return Failure;
  return Root.checkBindings(findPart(Parts, "PSV0"),
                            readWord(findPart(Parts, "DXIL"), 0) >> 16);
}
