//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The headers of stock Clang that the series includes, precompiled once.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_PATCHES_HARNESS_PRECOMPILED_H
#define LLVM_PATCHES_HARNESS_PRECOMPILED_H

#include "clang/Parse/Parser.h"
#include "clang/Sema/Initialization.h"
#include "clang/Sema/Lookup.h"
#include "clang/Sema/Overload.h"
#include "clang/Sema/Sema.h"
#include "clang/Sema/SemaHLSL.h"
#include "clang/Sema/Template.h"

// Patches change these functions, whose headers are not installed.
namespace clang::CodeGen {
class CodeGenFunction;
class CGHLSLRuntime {
  void emitInitListOpaqueValues(CodeGenFunction &CGF, InitListExpr *List);
};
} // namespace clang::CodeGen

namespace clang::sema {
void checkInitLifetime(Sema &S, const InitializedEntity &Entity, Expr *Init);
} // namespace clang::sema

#endif // LLVM_PATCHES_HARNESS_PRECOMPILED_H
