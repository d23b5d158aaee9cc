//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// What belongs to one compilation and has no place in Clang's own objects.
///
/// In llvm-project this would be members of LangOptions, Sema and their like.
/// Here it lies behind the LangOptions that a CompilerInstance shares with all
/// its parts, so each of them finds it, and it ends with them.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_BASIC_HLSLCOMPILATION_H
#define LLVM_CLANG_BASIC_HLSLCOMPILATION_H

#include "clang/Basic/HLSLOptions.h"
#include "clang/Basic/LangOptions.h"
#include <memory>

namespace clang::hlsl {

class Compilation {
public:
  Options Language;

  /// The state of the type \p T, or null. Each part of the compiler keeps its
  /// own in a type of its own.
  template <typename T> T *find() const {
    for (const State &S : States)
      if (S.Key == &KeyOf<T>)
        return static_cast<T *>(S.Value.get());
    return nullptr;
  }

  /// Makes the state of the type \p T anew.
  template <typename T, typename... ArgsT> T &reset(ArgsT &&...Args) {
    llvm::erase_if(States, [](const State &S) { return S.Key == &KeyOf<T>; });
    T *Value = new T(std::forward<ArgsT>(Args)...);
    States.push_back({&KeyOf<T>, Owner(Value, [](void *Old) {
                        delete static_cast<T *>(Old);
                      })});
    return *Value;
  }

  /// The state of the type \p T, which is made on first use.
  template <typename T> T &get() {
    T *Found = find<T>();
    return Found ? *Found : reset<T>();
  }

private:
  using Owner = std::unique_ptr<void, void (*)(void *)>;
  struct State {
    const char *Key;
    Owner Value;
  };

  /// Only its address matters.
  template <typename T> static inline const char KeyOf = 0;

  SmallVector<State, 8> States;
};

/// The real type of the LangOptions of a CompilerInstance that reads HLSL.
struct CompilationLangOptions : LangOptions {
  mutable Compilation Context;
  /// Tells this from plain LangOptions in an assertion.
  const LangOptions *Self = this;
};

/// \p Part is a Sema, an ASTContext, a Preprocessor, a Parser, a
/// CompilerInstance or its invocation.
template <typename PartT> Compilation &getCompilation(const PartT &Part) {
  const auto &Whole =
      static_cast<const CompilationLangOptions &>(Part.getLangOpts());
  assert(Whole.Self == &Whole && "createInvocation has not run");
  return Whole.Context;
}

template <typename PartT> const Options &getOptions(const PartT &Part) {
  return getCompilation(Part).Language;
}

} // namespace clang::hlsl

#endif // LLVM_CLANG_BASIC_HLSLCOMPILATION_H
