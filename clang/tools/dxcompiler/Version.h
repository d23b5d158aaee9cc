//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The three IDxcVersionInfo interfaces, for the objects that have them.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_TOOLS_DXCOMPILER_VERSION_H
#define LLVM_CLANG_TOOLS_DXCOMPILER_VERSION_H

#include "Object.h"
#include <cstring>

namespace dxcompiler {

template <typename... Interfaces>
class Versioned
    : public Object<Interfaces..., IDxcVersionInfo2, IDxcVersionInfo3> {
public:
  /// Hosts read this as the latest version of DXIL that they may ask for.
  HRESULT GetVersion(UINT32 *Major, UINT32 *Minor) override {
    if (!Major || !Minor)
      return E_INVALIDARG;
    *Major = 1;
    *Minor = 8;
    return S_OK;
  }

  HRESULT GetFlags(UINT32 *Out) override {
    return Out ? give(Out, 0) : E_INVALIDARG;
  }

  /// A build does not know its commit. Hosts put the text in the keys of their
  /// caches, so it names the release.
  HRESULT GetCommitInfo(UINT32 *Count, char **Hash) override {
    if (!Count)
      return E_INVALIDARG;
    *Count = 0;
    return giveCopy(Hash, HLSL_VERSION);
  }

  HRESULT GetCustomVersionString(char **Out) override {
    return giveCopy(Out, "clang-hlsl " HLSL_VERSION);
  }

private:
  static HRESULT giveCopy(char **Out, const char *Text) {
    if (!Out)
      return E_INVALIDARG;
    *Out = strdup(Text);
    return *Out ? S_OK : E_OUTOFMEMORY;
  }
};

} // namespace dxcompiler

#endif // LLVM_CLANG_TOOLS_DXCOMPILER_VERSION_H
