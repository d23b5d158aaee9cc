//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Tries the calls that need no shader.
///
//===----------------------------------------------------------------------===//

#include "Client.h"

using namespace std::string_literals;

static void showBlob(const char *Call, HRESULT Status, IDxcBlob *Blob) {
  if (FAILED(Status)) {
    show(Call, Status);
    return;
  }
  printf("%s: %s:", Call, describeEncoding(Blob).c_str());
  for (unsigned char Byte : getBytes(Blob))
    printf(" %02x", Byte);
  if (auto Text = query<IDxcBlobUtf8>(Blob))
    printf(" (%zu)", Text->GetStringLength());
  if (auto Text = query<IDxcBlobWide>(Blob))
    printf(" (%zu)", Text->GetStringLength());
  puts("");
}

static void exerciseText(IDxcUtils *Utils, const char *Name,
                         const std::string &Bytes, UINT32 CodePage) {
  printf("text %s\n", Name);
  Owned<IDxcBlobEncoding> Blob;
  HRESULT Status =
      Utils->CreateBlob(Bytes.data(), Bytes.size(), CodePage, Blob.out());
  showBlob("copy", Status, Blob);
  Status = Utils->CreateBlobFromPinned(Bytes.data(), Bytes.size(), CodePage,
                                       Blob.out());
  showBlob("pinned", Status, Blob);
  Owned<IDxcBlobUtf8> Utf8;
  Status = Utils->GetBlobAsUtf8(Blob, Utf8.out());
  showBlob("as utf8", Status, Utf8);
  Owned<IDxcBlobWide> Wide;
  Status = Utils->GetBlobAsWide(Blob, Wide.out());
  showBlob("as wide", Status, Wide);
}

namespace {
struct Allocator : IMalloc {
  HRESULT QueryInterface(REFIID, void **) override { return E_NOINTERFACE; }
  ULONG AddRef() override { return ++References; }
  ULONG Release() override { return --References; }
  void *Alloc(SIZE_T Size) override {
    ++Blocks;
    return malloc(Size);
  }
  void *Realloc(void *Memory, SIZE_T Size) override {
    return realloc(Memory, Size);
  }
  void Free(void *Memory) override {
    --Blocks;
    free(Memory);
  }
  SIZE_T GetSize(void *) override { return 0; }
  int DidAlloc(void *) override { return -1; }
  void HeapMinimize() override {}

  int References = 0, Blocks = 0;
};
} // namespace

static void exerciseStream(IDxcUtils *Utils) {
  Owned<IStream> Stream;
  require(Utils->CreateReadOnlyStreamFromBlob(makeBlob("stream", DXC_CP_UTF8),
                                              Stream.out()));
  STATSTG Status;
  require(Stream->Stat(&Status, 0));
  LARGE_INTEGER Distance;
  Distance.QuadPart = 2;
  show("Seek", Stream->Seek(Distance, 0, nullptr));
  char Text[16] = {};
  ULONG Done;
  show("Read", Stream->Read(Text, 10, &Done));
  printf("read %lu of %u: %s\n", Done, Status.cbSize.u.LowPart, Text);
  show("Write", Stream->Write(Text, 1, &Done));
}

void exerciseBlobs(const Strings &) {
  auto Utils = create<IDxcUtils>(CLSID_DxcUtils);
  exerciseText(Utils, "plain", "ab", DXC_CP_ACP);
  exerciseText(Utils, "utf8", "a\xc3\xa9", DXC_CP_UTF8);
  exerciseText(Utils, "terminated", "a\0"s, DXC_CP_UTF8);
  exerciseText(Utils, "marked", "\xef\xbb\xbfxy", DXC_CP_ACP);
  exerciseText(Utils, "marked utf8", "\xef\xbb\xbfxy", DXC_CP_UTF8);
  exerciseText(Utils, "wide", "a\0\0\0\xe9\0\0\0"s, DXC_CP_WIDE);
  exerciseText(Utils, "empty", "", DXC_CP_UTF8);
  exerciseText(Utils, "utf16", "\xff\xfex\0\xe9\0"s, DXC_CP_ACP);

  puts("pieces");
  Owned<IDxcBlob> Piece;
  HRESULT Status =
      Utils->CreateBlobFromBlob(makeBlob("abcd"), 1, 2, Piece.out());
  showBlob("piece", Status, Piece);
  show("beyond",
       Utils->CreateBlobFromBlob(makeBlob("abcd"), 3, 2, Piece.out()));

  Allocator Heap;
  Owned<IDxcBlobEncoding> Blob;
  Status = Utils->MoveToBlob(memcpy(Heap.Alloc(2), "m", 2), &Heap, 2,
                             DXC_CP_UTF8, Blob.out());
  showBlob("moved", Status, Blob);
  Blob.out();
  printf("left: %d blocks, %d references\n", Heap.Blocks, Heap.References);
  show("no file", Utils->LoadFile(L"no such file", nullptr, Blob.out()));
  exerciseStream(Utils);

  LPCWSTR Arguments[] = {L"-Tps_6_0", L"-E", L"old", L"-O3"};
  DxcDefine Defines[] = {{L"A", nullptr}, {L"B", L"2"}};
  Owned<IDxcCompilerArgs> List;
  require(Utils->BuildArguments(L"x.hlsl", L"new", L"cs_6_0", Arguments, 4,
                                Defines, 2, List.out()));
  LPCSTR More[] = {"-Zi"};
  require(List->AddArgumentsUTF8(More, 1));
  printf("arguments:");
  for (UINT32 Index = 0; Index != List->GetCount(); ++Index)
    printf(" %s", narrow(List->GetArguments()[Index]).c_str());
  puts("");
}

template <typename T> static void offer(IUnknown *Unknown, const char *Name) {
  if (auto Found = query<T>(Unknown))
    printf(" %s",
           query<IUnknown>(Found) == Unknown ? Name : "(another object)");
}

static void showClass(const char *Name, REFCLSID Class) {
  Owned<IUnknown> Unknown;
  if (HRESULT Status = CreateInstance(Class, ASK_FOR(Unknown));
      FAILED(Status)) {
    show(Name, Status);
    return;
  }
  printf("%s:", Name);
#define OFFER(Interface) offer<IDxc##Interface>(Unknown, #Interface)
  OFFER(Compiler), OFFER(Compiler2), OFFER(Compiler3), OFFER(CompilerArgs);
  OFFER(Utils), OFFER(Library), OFFER(Validator), OFFER(Validator2);
  OFFER(ContainerBuilder), OFFER(ContainerReflection), OFFER(Linker);
  OFFER(VersionInfo), OFFER(VersionInfo2), OFFER(VersionInfo3);
  puts("");
}

void exerciseObjects(const Strings &) {
#define SHOW_CLASS(Class) showClass(#Class, CLSID_Dxc##Class)
  SHOW_CLASS(Compiler), SHOW_CLASS(CompilerArgs), SHOW_CLASS(Utils);
  SHOW_CLASS(Validator), SHOW_CLASS(ContainerBuilder);
  SHOW_CLASS(ContainerReflection), SHOW_CLASS(Linker), SHOW_CLASS(Assembler);
  SHOW_CLASS(Optimizer), SHOW_CLASS(PdbUtils);
  showClass("unknown", GUID{1, 2, 3, {}});

  auto Compiler = create<IDxcCompiler3>(CLSID_DxcCompiler);
  UINT32 Major, Minor;
  require(query<IDxcVersionInfo>(Compiler)->GetVersion(&Major, &Minor));
  char *Text;
  require(query<IDxcVersionInfo3>(Compiler)->GetCustomVersionString(&Text));
  printf("version %u.%u, %s\n", Major, Minor, Text);
  free(Text);

  DxcBuffer Source = {"", 0, DXC_CP_UTF8};
  Owned<IDxcResult> Result;
  Owned<IDxcBlob> Blob;
  show("no source",
       Compiler->Compile(nullptr, nullptr, 0, nullptr, ASK_FOR(Result)));
  show("no list",
       Compiler->Compile(&Source, nullptr, 1, nullptr, ASK_FOR(Result)));
  show("no result",
       Compiler->Compile(&Source, nullptr, 0, nullptr, ASK_FOR(Blob)));
  UINT32 Count;
  show("not loaded",
       create<IDxcContainerReflection>(CLSID_DxcContainerReflection)
           ->GetPartCount(&Count));
}
