//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Lists, edits and validates containers.
///
//===----------------------------------------------------------------------===//

#include "Client.h"

static UINT32 getKind(std::string Name) {
  UINT32 Kind;
  Name.resize(4);
  memcpy(&Kind, Name.data(), 4);
  return Kind;
}

static void listPartsOf(IDxcBlob *File) {
  auto Utils = create<IDxcUtils>(CLSID_DxcUtils);
  Owned<IDxcBlob> Hash, Container;
  if (SUCCEEDED(Utils->GetPDBContents(File, Hash.out(), Container.out())))
    printf("a PDB with a hash of %zu bytes\n", Hash->GetBufferSize());
  IDxcBlob *Whole = Container ? Container : File;
  DxcBuffer Buffer = {Whole->GetBufferPointer(), Whole->GetBufferSize(), 0};

  auto Parts = create<IDxcContainerReflection>(CLSID_DxcContainerReflection);
  if (!show("Load", Parts->Load(File)))
    return;
  UINT32 Count, Kind, Found, Size;
  void *Data;
  require(Parts->GetPartCount(&Count));
  for (UINT32 Index = 0; Index != Count; ++Index) {
    Owned<IDxcBlob> Part;
    Owned<IUnknown> Reflection;
    require(Parts->GetPartKind(Index, &Kind));
    require(Parts->FindFirstPartKind(Kind, &Found));
    require(Parts->GetPartContent(Index, Part.out()));
    require(Utils->GetDxilContainerPart(&Buffer, Kind, &Data, &Size));
    require(getBytes(Part) == std::string(static_cast<char *>(Data), Size)
                ? S_OK
                : E_FAIL);
    printf("part %u: %.4s, %u bytes, reflection %x\n", Found,
           reinterpret_cast<char *>(&Kind), Size,
           Parts->GetPartReflection(Index, ASK_FOR(Reflection)));
  }
  show("beyond", Parts->GetPartKind(Count, &Kind));
  show("not found", Parts->FindFirstPartKind(getKind("NONE"), &Found));
  show("missing",
       Utils->GetDxilContainerPart(&Buffer, getKind("NONE"), &Data, &Size));
}

void listParts(const Strings &Files) {
  for (const std::string &File : Files)
    listPartsOf(loadFile(File));
}

/// If \p File is a container, its part of that kind.
static Owned<IDxcBlobEncoding> loadPart(const std::string &File, UINT32 Kind) {
  Owned<IDxcBlobEncoding> Whole = loadFile(File);
  DxcBuffer Buffer = {Whole->GetBufferPointer(), Whole->GetBufferSize(), 0};
  void *Data;
  UINT32 Size;
  if (FAILED(create<IDxcUtils>(CLSID_DxcUtils)
                 ->GetDxilContainerPart(&Buffer, Kind, &Data, &Size)))
    return Whole;
  return makeBlob(std::string(static_cast<char *>(Data), Size));
}

void editContainer(const Strings &Arguments) {
  auto Builder = create<IDxcContainerBuilder>(CLSID_DxcContainerBuilder);
  if (!show("Load", Builder->Load(loadFile(Arguments[0]))))
    return;
  for (const std::string &Edit :
       Strings(Arguments.begin() + 2, Arguments.end()))
    if (Edit[0] == '-')
      show(Edit, Builder->RemovePart(getKind(Edit.substr(1))));
    else
      show(Edit.substr(0, 4),
           Builder->AddPart(getKind(Edit),
                            loadPart(Edit.substr(5), getKind(Edit))));
  Owned<IDxcOperationResult> Result;
  require(Builder->SerializeContainer(Result.out()));
  if (Owned<IDxcBlob> Container = showResult(Result))
    saveFile(Arguments[1], Container);
}

void validate(const Strings &Arguments) {
  auto Validator = create<IDxcValidator>(CLSID_DxcValidator);
  for (const std::string &File :
       Strings(Arguments.begin() + 1, Arguments.end())) {
    Owned<IDxcBlobEncoding> Shader = loadFile(File);
    Owned<IDxcOperationResult> Result;
    if (!show("Validate", Validator->Validate(Shader, std::stoi(Arguments[0]),
                                              Result.out())))
      continue;
    Owned<IDxcBlob> Validated = showResult(Result);
    if (getBytes(Validated ? Validated : static_cast<IDxcBlob *>(Shader)) !=
        getBytes(loadFile(File)))
      puts("the bytes have changed");
  }
}

void linkLibraries(const Strings &Arguments) {
  auto Linker = create<IDxcLinker>(CLSID_DxcLinker);
  Strings Files(Arguments.begin() + 3, Arguments.end());
  for (const std::string &File : Files)
    show("RegisterLibrary",
         Linker->RegisterLibrary(widen(File).c_str(), loadFile(File)));
  WideArguments Names(Files);
  Owned<IDxcOperationResult> Result;
  require(Linker->Link(widen(Arguments[1]).c_str(), widen(Arguments[2]).c_str(),
                       Names.Pointers.data(), Files.size(), nullptr, 0,
                       Result.out()));
  if (Owned<IDxcBlob> Container = showResult(Result))
    saveFile(Arguments[0], Container);
}
