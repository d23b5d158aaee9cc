//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// What attributes say about a statement.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_SEMA_HLSLSTATEMENTS_H
#define LLVM_CLANG_SEMA_HLSLSTATEMENTS_H

#include "clang/AST/Stmt.h"

namespace clang::hlsl {

/// Whether \p S, an AttributedStmt, is `discard;`.
bool isDiscard(const Stmt *S);

struct ControlHints {
  bool Unroll = false;
  /// 0 if none is given.
  unsigned UnrollCount = 0;
  bool Loop = false;
  bool Branch = false;
  bool Flatten = false;
};

ControlHints getControlHints(const ASTContext &AST, const AttributedStmt &S);

} // namespace clang::hlsl

#endif // LLVM_CLANG_SEMA_HLSLSTATEMENTS_H
