//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Lets -fhlsl-dxc-compat and the migration tool take code that only DXC does.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_SEMA_HLSLLEGACYSCOPE_H
#define LLVM_CLANG_SEMA_HLSLLEGACYSCOPE_H

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/SmallVector.h"
#include <utility>

namespace clang {
class Expr;
class OverloadCandidateSet;
} // namespace clang

namespace clang::hlsl {

/// While one exists, Sema on its thread resolves an ambiguous call as DXC
/// would. Without -fhlsl-dxc-compat it also keeps a cast of an lvalue as an
/// `out` or `inout` argument, and no code may be generated from the result.
class LegacyScope {
public:
  LegacyScope() : Outer(std::exchange(Current, this)) {}
  LegacyScope(const LegacyScope &) = delete;
  LegacyScope &operator=(const LegacyScope &) = delete;
  ~LegacyScope() { Current = Outer; }

  /// Null if there is none.
  static LegacyScope *get() { return Current; }

  /// The arguments of the calls that are being resolved.
  llvm::DenseMap<const OverloadCandidateSet *, SmallVector<Expr *, 4>> Pending;

private:
  static inline thread_local LegacyScope *Current = nullptr;
  LegacyScope *Outer;
};

} // namespace clang::hlsl

#endif // LLVM_CLANG_SEMA_HLSLLEGACYSCOPE_H
