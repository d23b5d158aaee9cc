//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// What modifiers and attributes say about a variable.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_SEMA_HLSLVARIABLES_H
#define LLVM_CLANG_SEMA_HLSLVARIABLES_H

#include "clang/AST/Decl.h"

namespace clang::hlsl {

bool isPrecise(const Decl *D);

/// Whether the host supplies \p VD: a global or a constant-buffer member that
/// is neither static, groupshared nor a specialization constant.
bool isUniform(const VarDecl *VD);

/// Whether \p VD has vk::constant_id. Its initializer is only a default.
bool isSpecConstant(const VarDecl *VD);

} // namespace clang::hlsl

#endif // LLVM_CLANG_SEMA_HLSLVARIABLES_H
