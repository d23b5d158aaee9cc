//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// dxc-client loads a library with DXC's interfaces, as an engine does, and
/// prints all that it answers. So one test can run on ours and on DXC's.
///
//===----------------------------------------------------------------------===//

#include "Client.h"
#include <dlfcn.h>
#include <fstream>

static const struct {
  const char *Name;
  size_t LeastArguments;
  void (*Run)(const Strings &);
  const char *Usage;
} Commands[] = {
    {"blobs", 0, exerciseBlobs, ""},
    {"objects", 0, exerciseObjects, ""},
    {"compile", 1, compileWithCompiler3, "SOURCE ARGUMENT..."},
    {"compile2", 3, compileWithCompiler2, "SOURCE ENTRY PROFILE ARGUMENT..."},
    {"preprocess", 1, preprocess, "SOURCE ARGUMENT..."},
    {"disassemble", 1, disassemble, "FILE..."},
    {"jobs", 2, compileJobs, "THREADS FILE (SOURCE ARGUMENT... on each line)"},
    {"draw", 2, draw, "SOURCE VALUE..."},
    {"parts", 1, listParts, "FILE..."},
    {"edit", 2, editContainer, "INPUT OUTPUT [-PART | PART=FILE]..."},
    {"validate", 2, validate, "FLAGS FILE..."},
    {"link", 4, linkLibraries, "OUTPUT ENTRY PROFILE LIBRARY..."},
    {"reflect", 1, reflect, "FILE..."}};

HRESULT (*CreateInstance)(REFCLSID, REFIID, void **);

void require(HRESULT Status) {
  if (SUCCEEDED(Status))
    return;
  fprintf(stderr, "dxc-client: a call returned %x\n", Status);
  exit(1);
}

bool show(const std::string &Call, HRESULT Status) {
  printf("%s: %x\n", Call.c_str(), Status);
  return SUCCEEDED(Status);
}

std::wstring widen(const std::string &Text) {
  std::wstring Wide;
  for (unsigned char Byte : Text)
    if (Byte >> 6 == 2 && !Wide.empty())
      Wide.back() = Wide.back() << 6 | (Byte & 0x3f);
    else
      Wide += Byte < 0x80 ? Byte : Byte & (Byte < 0xe0 ? 0x1f : 0xf);
  return Wide;
}

std::string narrow(LPCWSTR Text) {
  std::string Narrow;
  for (; Text && *Text; ++Text)
    Narrow += *Text < 0x80 ? std::string(1, *Text)
                           : '<' + std::to_string(*Text) + '>';
  return Narrow;
}

std::string getBytes(IDxcBlob *Blob) {
  const char *Data = static_cast<const char *>(Blob->GetBufferPointer());
  return std::string(Data, Data + Blob->GetBufferSize());
}

std::string describeEncoding(IDxcBlob *Blob) {
  BOOL Known = false;
  UINT32 CodePage = 0;
  if (auto Text = query<IDxcBlobEncoding>(Blob))
    require(Text->GetEncoding(&Known, &CodePage));
  std::string Result = Known ? "page " + std::to_string(CodePage) : "no page";
  if (query<IDxcBlobUtf8>(Blob))
    Result += ", utf8";
  if (query<IDxcBlobWide>(Blob))
    Result += ", wide";
  return Result;
}

Owned<IDxcBlobEncoding> makeBlob(const std::string &Bytes, UINT32 CodePage) {
  Owned<IDxcBlobEncoding> Blob;
  require(create<IDxcUtils>(CLSID_DxcUtils)
              ->CreateBlob(Bytes.data(), Bytes.size(), CodePage, Blob.out()));
  return Blob;
}

Owned<IDxcBlobEncoding> loadFile(const std::string &File) {
  Owned<IDxcBlobEncoding> Blob;
  require(create<IDxcUtils>(CLSID_DxcUtils)
              ->LoadFile(widen(File).c_str(), nullptr, Blob.out()));
  return Blob;
}

void saveFile(const std::string &File, IDxcBlob *Blob) {
  std::ofstream(File, std::ios::binary) << getBytes(Blob);
}

Owned<IDxcBlob> showResult(IDxcOperationResult *Result) {
  HRESULT Status;
  require(Result->GetStatus(&Status));
  show("status", Status);
  Owned<IDxcBlobEncoding> Errors;
  require(Result->GetErrorBuffer(Errors.out()));
  if (Errors) {
    Owned<IDxcBlobUtf8> Text;
    require(
        create<IDxcUtils>(CLSID_DxcUtils)->GetBlobAsUtf8(Errors, Text.out()));
    fputs(Text->GetStringPointer(), stdout);
  }
  Owned<IDxcBlob> Primary;
  require(Result->GetResult(Primary.out()));
  return Primary;
}

WideArguments::WideArguments(const Strings &Arguments) {
  for (const std::string &Argument : Arguments)
    Storage.push_back(widen(Argument));
  for (const std::wstring &Argument : Storage)
    Pointers.push_back(Argument.c_str());
}

int main(int Count, char **Arguments) {
  for (const auto &Command : Commands) {
    if (size_t(Count) < 3 + Command.LeastArguments ||
        std::string(Arguments[2]) != Command.Name)
      continue;
    void *Library = dlopen(Arguments[1], RTLD_NOW);
    if (Library)
      CreateInstance = reinterpret_cast<decltype(CreateInstance)>(
          dlsym(Library, "DxcCreateInstance"));
    if (!CreateInstance) {
      fprintf(stderr, "dxc-client: %s\n", dlerror());
      return 1;
    }
    Command.Run(Strings(Arguments + 3, Arguments + Count));
    return dlclose(Library);
  }
  for (const auto &Command : Commands)
    fprintf(stderr, "usage: dxc-client LIBRARY %s %s\n", Command.Name,
            Command.Usage);
  return 2;
}
