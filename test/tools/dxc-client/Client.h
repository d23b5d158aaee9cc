//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// What the commands of dxc-client share.
///
//===----------------------------------------------------------------------===//

#ifndef TEST_TOOLS_DXC_CLIENT_CLIENT_H
#define TEST_TOOLS_DXC_CLIENT_CLIENT_H

#include "Interfaces.h"
#include <cstdio>
#include <cstdlib>
#include <string>
#include <vector>

using Strings = std::vector<std::string>;

/// Owns a reference that an output parameter gave.
template <typename T> class Owned {
public:
  Owned() = default;
  Owned(Owned &&Other) : Counted(Other.Counted) { Other.Counted = nullptr; }
  ~Owned() { out(); }

  T **out() {
    if (Counted)
      Counted->Release();
    Counted = nullptr;
    return &Counted;
  }
  operator T *() const { return Counted; }
  T *operator->() const { return Counted; }

private:
  T *Counted = nullptr;
};

/// The arguments by which a method is asked for the interface of an Owned.
#define ASK_FOR(Pointer) IID_PPV_ARGS((Pointer).out())

extern HRESULT (*CreateInstance)(REFCLSID, REFIID, void **);

/// Ends the program if a call has failed that the test is not about.
void require(HRESULT Status);

/// Prints what a call returned, and tells whether it succeeded.
bool show(const std::string &Call, HRESULT Status);

template <typename T> Owned<T> create(REFCLSID Class) {
  Owned<T> Created;
  require(CreateInstance(Class, ASK_FOR(Created)));
  return Created;
}

template <typename T> Owned<T> query(IUnknown *Unknown) {
  Owned<T> Found;
  Unknown->QueryInterface(ASK_FOR(Found));
  return Found;
}

std::wstring widen(const std::string &Text);
/// Characters beyond ASCII come out as their numbers.
std::string narrow(LPCWSTR Text);

std::string getBytes(IDxcBlob *Blob);
/// Its encoding, and the string interface that it has.
std::string describeEncoding(IDxcBlob *Blob);
Owned<IDxcBlobEncoding> makeBlob(const std::string &Bytes,
                                 UINT32 CodePage = DXC_CP_ACP);
Owned<IDxcBlobEncoding> loadFile(const std::string &File);
void saveFile(const std::string &File, IDxcBlob *Blob);

/// Prints the status and the messages, and returns the result if there is one.
Owned<IDxcBlob> showResult(IDxcOperationResult *Result);

struct WideArguments {
  explicit WideArguments(const Strings &Arguments);
  std::vector<std::wstring> Storage;
  std::vector<LPCWSTR> Pointers;
};

Owned<IDxcResult> compile(IDxcCompiler3 *Compiler, const std::string &File,
                          const Strings &Arguments,
                          IDxcIncludeHandler *Includes);

// The commands; see Main.cpp.
void draw(const Strings &Arguments);
void exerciseBlobs(const Strings &);
void exerciseObjects(const Strings &);
void compileWithCompiler2(const Strings &Arguments);
void compileWithCompiler3(const Strings &Arguments);
void preprocess(const Strings &Arguments);
void disassemble(const Strings &Files);
void compileJobs(const Strings &Arguments);
void listParts(const Strings &Files);
void editContainer(const Strings &Arguments);
void validate(const Strings &Arguments);
void linkLibraries(const Strings &Arguments);
void reflect(const Strings &Files);

#endif // TEST_TOOLS_DXC_CLIENT_CLIENT_H
