//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// How an adapter takes the place of an upstream function; see docs/hooks.md.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_LIB_HOOKS_HOOK_H
#define LLVM_CLANG_LIB_HOOKS_HOOK_H

namespace clang::hlsl::upstream {}

/// Begins the definition of the adapter for the hook \p Name. The parameters
/// are upstream's, after the object if it is a member function. The body may
/// call the original, or an earlier hook on it, as upstream::Name. Use it
/// outside any namespace.
#define HLSL_DEFINE_HOOK(Name, Result, ...)                                    \
  namespace clang::hlsl::upstream {                                            \
  Result Name(__VA_ARGS__) __asm__("hlsl.upstream." #Name);                    \
  }                                                                            \
  namespace clang::hlsl::hooks {                                               \
  Result Name(__VA_ARGS__);                                                    \
  }                                                                            \
  auto clang::hlsl::hooks::Name(__VA_ARGS__) -> Result

#endif // LLVM_CLANG_LIB_HOOKS_HOOK_H
