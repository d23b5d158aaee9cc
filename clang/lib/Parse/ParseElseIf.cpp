//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Keeps the scopes of an `else if` chain from piling up.
///
//===----------------------------------------------------------------------===//

#include "clang/Parse/HLSLSyntax.h"
#include "clang/Parse/Parser.h"
#include "clang/Sema/Scope.h"

using namespace clang;

Scope *hlsl::getScopeForIf(Parser &P) {
  // Such a scope belongs to the one statement after an `if (...)` or an `else`.
  Scope *Arm = P.getCurScope();
  Scope *Condition = Arm->getParent();
  bool IsArm =
      Arm->getFlags() == Scope::DeclScope && Condition &&
      Condition->getFlags() == (Scope::DeclScope | Scope::ControlScope);
  return IsArm && Arm->decl_empty() && Condition->decl_empty()
             ? Condition->getParent()
             : Arm;
}
