//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Chooses the scalar type `T` of a call from its arguments.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_LIB_SEMA_LIBRARY_TYPESETS_H
#define LLVM_CLANG_LIB_SEMA_LIBRARY_TYPESETS_H

#include "clang/AST/Type.h"
#include "clang/Sema/HLSLLibraryTable.h"

namespace clang::hlsl::library {

/// The members of \p Set that are worth offering for the numeric \p Args. That
/// is one, chosen as DXC does, unless conversion ranks are to decide.
SmallVector<QualType, 1> chooseScalars(const ASTContext &AST, TypeSet Set,
                                       ArrayRef<const Expr *> Args);

/// Whether the language leaves mixed arguments to C++'s rules alone.
bool followsCXXRules(const ASTContext &AST);

} // namespace clang::hlsl::library

#endif // LLVM_CLANG_LIB_SEMA_LIBRARY_TYPESETS_H
