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

#ifndef LLVM_CLANG_SEMA_HLSLLEGACYCALLS_H
#define LLVM_CLANG_SEMA_HLSLLEGACYCALLS_H

#include "clang/Basic/HLSLCompilation.h"
#include "clang/Sema/Sema.h"

namespace clang::hlsl {

/// If a compilation has this state, Sema resolves an ambiguous call as DXC
/// would. Without -fhlsl-dxc-compat it also keeps a cast of an lvalue as an
/// `out` or `inout` argument, and no code may be generated from the result.
struct LegacyCalls {
  /// Null if it has none.
  static LegacyCalls *get(const Sema &S) {
    return getCompilation(S).find<LegacyCalls>();
  }

  /// The arguments of the calls that are being resolved.
  llvm::DenseMap<const OverloadCandidateSet *, SmallVector<Expr *, 4>> Pending;
};

} // namespace clang::hlsl

#endif // LLVM_CLANG_SEMA_HLSLLEGACYCALLS_H
