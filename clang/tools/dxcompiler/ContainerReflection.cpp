//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// IDxcContainerReflection, which lists the parts of a container.
///
//===----------------------------------------------------------------------===//

#include "Blob.h"
#include "Containers.h"
#include "Reflection/Reflection.h"

using namespace dxcompiler;
using namespace llvm;

namespace {

class ContainerReflection final : public Object<IDxcContainerReflection> {
public:
  HRESULT Load(IDxcBlob *File) override {
    Ref<IDxcBlob> New = share(File);
    if (New) {
      if (auto PDB = directx::readPDB(getBytes(*New)))
        New = makeBlob(std::move(PDB->Container));
      std::optional<directx::PartList> NewParts = getParts(getBytes(*New));
      if (!NewParts)
        return E_INVALIDARG;
      Parts = std::move(*NewParts);
    }
    Container = std::move(New);
    return S_OK;
  }

  HRESULT GetPartCount(UINT32 *Out) override {
    HRESULT Status = check(Out);
    return FAILED(Status) ? Status : give(Out, Parts.size());
  }

  HRESULT GetPartKind(UINT32 Index, UINT32 *Out) override {
    HRESULT Status = check(Out, Index);
    return FAILED(Status) ? Status : give(Out, getPartKind(Parts[Index].first));
  }

  HRESULT GetPartContent(UINT32 Index, IDxcBlob **Out) override {
    if (HRESULT Status = check(Out, Index); FAILED(Status))
      return Status;
    return give(Out, viewBlob(Parts[Index].second, {}, share(Container.get())));
  }

  HRESULT FindFirstPartKind(UINT32 Kind, UINT32 *Out) override {
    if (HRESULT Status = check(Out); FAILED(Status))
      return Status;
    std::optional<unsigned> Index = findPartIndex(Parts, Kind);
    return Index ? give(Out, *Index) : E_NOT_FOUND;
  }

  HRESULT GetPartReflection(UINT32 Index, REFIID ID, void **Out) override {
    if (HRESULT Status = check(Out, Index); FAILED(Status))
      return Status;
    if (!is_contained({"DXIL", "ILDB", "STAT"}, Parts[Index].first))
      return E_NOTIMPL;
    // Whichever program is asked for, the names and types are in STAT.
    StringRef Program = directx::findPart(Parts, "STAT");
    return reflectProgram(Program.empty() ? Parts[Index].second : Program,
                          directx::findPart(Parts, "RDAT"), ID, Out);
  }

private:
  /// Also clears the output.
  template <typename T>
  HRESULT check(T *Out, std::optional<UINT32> Index = std::nullopt) const {
    if (FAILED(give(Out, T())))
      return E_POINTER;
    if (!Container)
      return E_NOT_VALID_STATE;
    return Index >= Parts.size() ? E_BOUNDS : S_OK;
  }

  Ref<IDxcBlob> Container;
  directx::PartList Parts;
};

} // namespace

Ref<IDxcContainerReflection> dxcompiler::createContainerReflection() {
  return create<ContainerReflection>();
}
