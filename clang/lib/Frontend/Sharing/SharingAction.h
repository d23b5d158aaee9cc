//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Compiles with the help of what other compilations have done.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_LIB_FRONTEND_SHARING_SHARINGACTION_H
#define LLVM_CLANG_LIB_FRONTEND_SHARING_SHARINGACTION_H

#include "clang/Frontend/FrontendAction.h"

namespace clang::hlsl {

/// Returns \p Compile, wrapped if shareWork has let \p CI share its work.
std::unique_ptr<FrontendAction>
addSharing(CompilerInstance &CI, std::unique_ptr<FrontendAction> Compile);

} // namespace clang::hlsl

#endif // LLVM_CLANG_LIB_FRONTEND_SHARING_SHARINGACTION_H
