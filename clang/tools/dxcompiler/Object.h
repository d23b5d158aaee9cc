//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Reference counts and QueryInterface, for every object of the library.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_TOOLS_DXCOMPILER_OBJECT_H
#define LLVM_CLANG_TOOLS_DXCOMPILER_OBJECT_H

#include "Interfaces.h"
#include "llvm/ADT/STLExtras.h"
#include <atomic>
#include <memory>

namespace dxcompiler {

struct Releaser {
  template <typename T> void operator()(T *Counted) const {
    Counted->Release();
  }
};

/// Owns one reference.
template <typename T> using Ref = std::unique_ptr<T, Releaser>;

/// A new reference to \p Counted.
template <typename T> Ref<T> share(T *Counted) {
  if (Counted)
    Counted->AddRef();
  return Ref<T>(Counted);
}

template <typename T, typename... Args> Ref<T> create(Args &&...Arguments) {
  return Ref<T>(new T(std::forward<Args>(Arguments)...));
}

/// Null unless \p Unknown has the interface T.
template <typename T> Ref<T> query(IUnknown &Unknown) {
  T *Found = nullptr;
  return Ref<T>(SUCCEEDED(Unknown.QueryInterface(IID_PPV_ARGS(&Found)))
                    ? Found
                    : nullptr);
}

/// Hands \p Value to the caller through an output parameter.
template <typename To, typename T> HRESULT give(To *Out, const T &Value) {
  if (!Out)
    return E_POINTER;
  *Out = Value;
  return S_OK;
}

template <typename To, typename T> HRESULT give(To **Out, Ref<T> Value) {
  if (!Out)
    return E_POINTER;
  *Out = Value.release();
  return S_OK;
}

/// Implements IUnknown for a class with the given interfaces. An object starts
/// with one reference.
template <typename First, typename... Others>
class Object : public First, public Others... {
public:
  HRESULT QueryInterface(REFIID ID, void **Out) final {
    if (!Out)
      return E_POINTER;
    First *Identity = this;
    *Out = ID == __uuidof(IUnknown) ? Identity : find(Identity, ID);
    ((*Out = *Out ? *Out : find<Others>(this, ID)), ...);
    if (!*Out)
      return E_NOINTERFACE;
    AddRef();
    return S_OK;
  }

  ULONG AddRef() final { return ++References; }

  ULONG Release() final {
    ULONG Left = --References;
    if (!Left)
      delete this;
    return Left;
  }

protected:
  virtual ~Object() = default;

private:
  template <typename T> using ParentOf = typename T::Parent;

  template <typename T> static void *find(T *Interface, REFIID ID) {
    if (ID == __uuidof(T))
      return Interface;
    if constexpr (llvm::is_detected<ParentOf, T>::value)
      return find<ParentOf<T>>(Interface, ID);
    return nullptr;
  }

  std::atomic<ULONG> References = 1;
};

// The classes that DxcCreateInstance knows.
Ref<IDxcCompiler3> createCompiler();
Ref<IDxcLinker> createLinker();
Ref<IDxcUtils> createUtils();
Ref<IDxcValidator> createValidator();
Ref<IDxcContainerBuilder> createContainerBuilder();
Ref<IDxcContainerReflection> createContainerReflection();

} // namespace dxcompiler

#endif // LLVM_CLANG_TOOLS_DXCOMPILER_OBJECT_H
