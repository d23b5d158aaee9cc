//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// What a union may hold.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_SEMA_HLSLUNIONS_H
#define LLVM_CLANG_SEMA_HLSLUNIONS_H

#include "clang/AST/Type.h"

namespace clang {
class CXXRecordDecl;
class Sema;
} // namespace clang

namespace clang::hlsl {

/// Checks the members of \p Record if it is a union.
void checkUnion(Sema &S, CXXRecordDecl *Record);

} // namespace clang::hlsl

#endif // LLVM_CLANG_SEMA_HLSLUNIONS_H
