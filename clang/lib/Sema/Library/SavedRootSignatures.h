//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Carries root signatures through a precompiled header. Clang cannot write
/// their declarations.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_LIB_SEMA_LIBRARY_SAVEDROOTSIGNATURES_H
#define LLVM_CLANG_LIB_SEMA_LIBRARY_SAVEDROOTSIGNATURES_H

#include "clang/Sema/Sema.h"

namespace clang::hlsl::library {

/// Turns each into an annotation of the function or subobject that has it.
void saveRootSignatures(Sema &S);

/// Undoes that for the declarations in \p Scope.
void restoreRootSignatures(DeclContext &Scope);

} // namespace clang::hlsl::library

#endif // LLVM_CLANG_LIB_SEMA_LIBRARY_SAVEDROOTSIGNATURES_H
