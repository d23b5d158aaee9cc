//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Which functions are entry points or exported, and their stages.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_SEMA_HLSLENTRYPOINTS_H
#define LLVM_CLANG_SEMA_HLSLENTRYPOINTS_H

#include "clang/AST/Decl.h"
#include "llvm/TargetParser/Triple.h"

namespace clang::hlsl {

/// Whether \p FD is named by -E or has the attributes of a shader stage.
bool isEntryPoint(const FunctionDecl *FD);

/// The stage of an entry point: from the target, else from its attributes and
/// semantics. Unknown if nothing tells.
llvm::Triple::EnvironmentType getStage(const FunctionDecl *Entry);

/// Whether a semantic on the result or an `out` parameter of \p FD starts with
/// \p Prefix, in any letter case.
bool hasOutput(const FunctionDecl *FD, llvm::StringRef Prefix);

bool isExported(const FunctionDecl *FD);
/// The same, by the keyword `export` and not by a flag.
bool isMarkedExport(const FunctionDecl *FD);

} // namespace clang::hlsl

#endif // LLVM_CLANG_SEMA_HLSLENTRYPOINTS_H
