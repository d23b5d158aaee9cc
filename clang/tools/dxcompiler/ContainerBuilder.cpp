//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// IDxcContainerBuilder, which adds and removes the parts that a driver does
/// not compile.
///
//===----------------------------------------------------------------------===//

#include "Containers.h"
#include "Result.h"

using namespace dxcompiler;
using namespace llvm;

/// Empty unless the part may be changed.
static StringRef getChangeableName(UINT32 Kind) {
  for (StringRef Name : {"ILDB", "ILDN", "RTS0", "STAT", "PRIV"})
    if (getPartKind(Name) == Kind)
      return Name;
  return {};
}

namespace {

class ContainerBuilder final : public Object<IDxcContainerBuilder> {
public:
  HRESULT Load(IDxcBlob *Container) override {
    if (!Container || !Owners.empty())
      return E_INVALIDARG;
    std::optional<directx::PartList> Loaded = getParts(getBytes(*Container));
    if (!Loaded)
      return E_INVALIDARG;
    Parts = std::move(*Loaded);
    WasSigned = directx::isSigned(getBytes(*Container));
    Owners.push_back(share(Container));
    return S_OK;
  }

  HRESULT AddPart(UINT32 Kind, IDxcBlob *Data) override {
    StringRef Name = getChangeableName(Kind);
    if (!Data || Name.empty() || getParts(getBytes(*Data)))
      return E_INVALIDARG;
    if (findPartIndex(Parts, Kind))
      return DXC_E_DUPLICATE_PART;
    // Private data may have any size, so only as the last part does it leave
    // the others aligned.
    bool EndsPrivately = !Parts.empty() && Parts.back().first == "PRIV";
    Parts.insert(Parts.end() - EndsPrivately, {Name, getBytes(*Data)});
    Owners.push_back(share(Data));
    HasNewRootSignature |= Name == "RTS0";
    return S_OK;
  }

  HRESULT RemovePart(UINT32 Kind) override {
    StringRef Name = getChangeableName(Kind);
    if (Name.empty())
      return E_INVALIDARG;
    std::optional<unsigned> Index = findPartIndex(Parts, Kind);
    if (!Index)
      return DXC_E_MISSING_PART;
    Parts.erase(Parts.begin() + *Index);
    HasNewRootSignature &= Name != "RTS0";
    return S_OK;
  }

  HRESULT SerializeContainer(IDxcOperationResult **Out) override {
    if (!Out)
      return E_INVALIDARG;
    if (HasNewRootSignature)
      if (Error Failure = directx::checkRootSignaturePart(Parts))
        return give(Out, makeFailure(DXC_E_INCORRECT_ROOT_SIGNATURE,
                                     toString(std::move(Failure))));
    return give(Out,
                makeSuccess(makeBlob(directx::joinParts(Parts, WasSigned))));
  }

private:
  directx::PartList Parts;
  std::vector<Ref<IDxcBlob>> Owners;
  bool WasSigned = false;
  bool HasNewRootSignature = false;
};

} // namespace

Ref<IDxcContainerBuilder> dxcompiler::createContainerBuilder() {
  return create<ContainerBuilder>();
}
