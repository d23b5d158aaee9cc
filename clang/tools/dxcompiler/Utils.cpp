//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// IDxcUtils, and IDxcLibrary, which is the same under older names.
///
//===----------------------------------------------------------------------===//

#include "Arguments.h"
#include "Blob.h"
#include "Containers.h"
#include "Reflection/Reflection.h"
#include "llvm/Support/MemoryBuffer.h"

using namespace dxcompiler;
using namespace llvm;

static HRESULT loadFile(LPCWSTR File, Encoding CodePage,
                        Ref<IDxcBlobEncoding> &Out) {
  if (!File)
    return E_POINTER;
  // An editor may be writing the file, so it is not mapped.
  auto Contents = MemoryBuffer::getFile(toUtf8(File), /*IsText=*/false,
                                        /*RequiresNullTerminator=*/false,
                                        /*IsVolatile=*/true);
  if (!Contents)
    return getSystemError(Contents.getError().value());
  Out = makeBlob((*Contents)->getBuffer().str(), CodePage);
  return S_OK;
}

/// \p Make turns UTF-8 into a blob of the kind that is wanted.
template <typename T, typename To>
static HRESULT convert(IDxcBlob *Blob, Ref<T> Make(StringRef), To **Out) {
  if (!Blob || FAILED(give(Out, nullptr)))
    return E_POINTER;
  if (Ref<T> Already = query<T>(*Blob))
    return give(Out, std::move(Already));
  std::optional<std::string> Text = decode(getBytes(*Blob), getEncoding(*Blob));
  return Text ? give(Out, Make(*Text)) : DXC_E_STRING_ENCODING_FAILED;
}

namespace {

class DefaultIncludeHandler final : public Object<IDxcIncludeHandler> {
public:
  HRESULT LoadSource(LPCWSTR File, IDxcBlob **Out) override {
    Ref<IDxcBlobEncoding> Contents;
    HRESULT Status = loadFile(File, std::nullopt, Contents);
    return FAILED(give(Out, std::move(Contents))) ? E_POINTER : Status;
  }
};

/// Memory that goes back to an allocator of the caller's.
class Allocation final : public Object<IUnknown> {
public:
  Allocation(IMalloc &Allocator, LPCVOID Memory)
      : Allocator(share(&Allocator)), Memory(const_cast<void *>(Memory)) {}
  ~Allocation() override {
    if (Memory)
      Allocator->Free(Memory);
  }

private:
  Ref<IMalloc> Allocator;
  void *Memory;
};

/// Memory from `malloc`.
class DefaultAllocation final : public Object<IUnknown> {
public:
  explicit DefaultAllocation(LPCVOID Memory) : Memory(Memory) {}
  ~DefaultAllocation() override { free(const_cast<void *>(Memory)); }

private:
  LPCVOID Memory;
};

class Utils final : public Object<IDxcUtils, IDxcLibrary> {
public:
  HRESULT CreateBlobFromBlob(IDxcBlob *Whole, UINT32 Offset, UINT32 Size,
                             IDxcBlob **Out) override {
    if (!Whole || FAILED(give(Out, nullptr)))
      return E_POINTER;
    StringRef Bytes = getBytes(*Whole);
    if (!Offset && !Size)
      return give(Out, viewBlob(Bytes, getEncoding(*Whole), share(Whole)));
    if (uint64_t(Offset) + Size > Bytes.size())
      return E_INVALIDARG;
    return give(Out, viewBlob(Bytes.substr(Offset, Size), {}, share(Whole)));
  }

  HRESULT CreateBlobFromPinned(LPCVOID Data, UINT32 Size, UINT32 CodePage,
                               IDxcBlobEncoding **Out) override {
    if (!Out)
      return E_INVALIDARG;
    return give(Out, viewBlob(getBytes(Data, Size), CodePage, nullptr));
  }

  HRESULT MoveToBlob(LPCVOID Data, IMalloc *Allocator, UINT32 Size,
                     UINT32 CodePage, IDxcBlobEncoding **Out) override {
    if (!Out)
      return E_INVALIDARG;
    Ref<IUnknown> Owner;
    if (Allocator)
      Owner = create<Allocation>(*Allocator, Data);
    else
      Owner = create<DefaultAllocation>(Data);
    return give(Out,
                viewBlob(getBytes(Data, Size), CodePage, std::move(Owner)));
  }

  HRESULT CreateBlob(LPCVOID Data, UINT32 Size, UINT32 CodePage,
                     IDxcBlobEncoding **Out) override {
    if (!Out)
      return E_INVALIDARG;
    return give(Out, makeBlob(getBytes(Data, Size).str(), CodePage));
  }

  HRESULT LoadFile(LPCWSTR File, UINT32 *CodePage,
                   IDxcBlobEncoding **Out) override {
    Ref<IDxcBlobEncoding> Contents;
    HRESULT Status = loadFile(File, std::nullopt, Contents);
    // The blob has the size of the file, with no terminator added.
    if (Contents && CodePage) {
      StringRef Bytes = getBytes(*Contents);
      Contents = viewBlob(Bytes, *CodePage, std::move(Contents));
    }
    return FAILED(give(Out, std::move(Contents))) ? E_POINTER : Status;
  }

  HRESULT CreateReadOnlyStreamFromBlob(IDxcBlob *Blob, IStream **Out) override {
    return Blob ? give(Out, createReadOnlyStream(*Blob)) : E_POINTER;
  }

  HRESULT CreateDefaultIncludeHandler(IDxcIncludeHandler **Out) override {
    return give(Out, create<DefaultIncludeHandler>());
  }

  HRESULT GetBlobAsUtf8(IDxcBlob *Blob, IDxcBlobUtf8 **Out) override {
    return convert(Blob, makeUtf8Blob, Out);
  }
  HRESULT GetBlobAsWide(IDxcBlob *Blob, IDxcBlobWide **Out) override {
    return convert(Blob, makeWideBlob, Out);
  }

  HRESULT GetDxilContainerPart(const DxcBuffer *Container, UINT32 Kind,
                               void **Data, UINT32 *Size) override {
    if (!Container || !Data || !Size)
      return E_INVALIDARG;
    std::optional<directx::PartList> Parts =
        getParts(getBytes(Container->Ptr, Container->Size));
    if (!Parts)
      return DXC_E_CONTAINER_INVALID;
    std::optional<unsigned> Index = findPartIndex(*Parts, Kind);
    if (!Index)
      return DXC_E_MISSING_PART;
    *Data = const_cast<char *>((*Parts)[*Index].second.data());
    *Size = (*Parts)[*Index].second.size();
    return S_OK;
  }

  HRESULT CreateReflection(const DxcBuffer *Data, REFIID ID,
                           void **Out) override {
    if (FAILED(give(Out, nullptr)) || !Data || Data->Encoding != DXC_CP_ACP)
      return E_INVALIDARG;
    return reflectFile(getBytes(Data->Ptr, Data->Size), ID, Out);
  }

  HRESULT BuildArguments(LPCWSTR SourceName, LPCWSTR Entry, LPCWSTR Profile,
                         LPCWSTR *Arguments, UINT32 ArgumentCount,
                         const DxcDefine *Defines, UINT32 DefineCount,
                         IDxcCompilerArgs **Out) override {
    std::optional<ArgumentList> List =
        buildArguments(SourceName, Entry, Profile, Arguments, ArgumentCount,
                       Defines, DefineCount);
    return List ? give(Out, createArguments(*List)) : E_INVALIDARG;
  }

  HRESULT GetPDBContents(IDxcBlob *PDB, IDxcBlob **Hash,
                         IDxcBlob **Container) override {
    if (!PDB || !Container)
      return E_POINTER;
    std::optional<directx::PDBContents> Contents =
        directx::readPDB(getBytes(*PDB));
    if (!Contents)
      return E_FAIL;
    give(Hash, makeBlob(std::move(Contents->Hash)));
    return give(Container, makeBlob(std::move(Contents->Container)));
  }

  HRESULT SetMalloc(IMalloc *) override { return E_NOTIMPL; }
  HRESULT CreateBlobFromFile(LPCWSTR File, UINT32 *CodePage,
                             IDxcBlobEncoding **Out) override {
    return LoadFile(File, CodePage, Out);
  }
  HRESULT CreateBlobWithEncodingFromPinned(LPCVOID Data, UINT32 Size,
                                           UINT32 CodePage,
                                           IDxcBlobEncoding **Out) override {
    return CreateBlobFromPinned(Data, Size, CodePage, Out);
  }
  HRESULT CreateBlobWithEncodingOnHeapCopy(LPCVOID Data, UINT32 Size,
                                           UINT32 CodePage,
                                           IDxcBlobEncoding **Out) override {
    return CreateBlob(Data, Size, CodePage, Out);
  }
  HRESULT CreateBlobWithEncodingOnMalloc(LPCVOID Data, IMalloc *Allocator,
                                         UINT32 Size, UINT32 CodePage,
                                         IDxcBlobEncoding **Out) override {
    return MoveToBlob(Data, Allocator, Size, CodePage, Out);
  }
  HRESULT CreateIncludeHandler(IDxcIncludeHandler **Out) override {
    return CreateDefaultIncludeHandler(Out);
  }
  HRESULT CreateStreamFromBlobReadOnly(IDxcBlob *Blob, IStream **Out) override {
    return CreateReadOnlyStreamFromBlob(Blob, Out);
  }
  HRESULT GetBlobAsUtf8(IDxcBlob *Blob, IDxcBlobEncoding **Out) override {
    return convert(Blob, makeUtf8Blob, Out);
  }
  HRESULT GetBlobAsWide(IDxcBlob *Blob, IDxcBlobEncoding **Out) override {
    return convert(Blob, makeWideBlob, Out);
  }
};

} // namespace

Ref<IDxcUtils> dxcompiler::createUtils() { return create<Utils>(); }
