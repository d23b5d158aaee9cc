//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The two entry points of DXC's library.
///
//===----------------------------------------------------------------------===//

#include "Arguments.h"

using namespace dxcompiler;

static Ref<IUnknown> createObject(REFCLSID Class) {
  if (Class == CLSID_DxcCompiler)
    return createCompiler();
  if (Class == CLSID_DxcCompilerArgs)
    return createArguments({});
  if (Class == CLSID_DxcLinker)
    return createLinker();
  if (Class == CLSID_DxcUtils)
    return createUtils();
  if (Class == CLSID_DxcValidator)
    return createValidator();
  if (Class == CLSID_DxcContainerBuilder)
    return createContainerBuilder();
  if (Class == CLSID_DxcContainerReflection)
    return createContainerReflection();
  return nullptr;
}

HRESULT DxcCreateInstance(REFCLSID Class, REFIID ID, LPVOID *Out) {
  if (!Out)
    return E_POINTER;
  *Out = nullptr;
  if (Ref<IUnknown> Created = createObject(Class))
    return Created->QueryInterface(ID, Out);
  bool IsKnown = llvm::is_contained({CLSID_DxcAssembler, CLSID_DxcOptimizer,
                                     CLSID_DxcPdbUtils, CLSID_DxcDiaDataSource},
                                    Class);
  return IsKnown ? E_NOINTERFACE : REGDB_E_CLASSNOTREG;
}

/// Clang has no way to take its memory from an allocator of the caller's.
HRESULT DxcCreateInstance2(IMalloc *, REFCLSID Class, REFIID ID, LPVOID *Out) {
  return DxcCreateInstance(Class, ID, Out);
}
