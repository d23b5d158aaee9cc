//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Writes precompiled headers, and checks that one fits before Clang reads it.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_LIB_FRONTEND_PRECOMPILEDHEADER_H
#define LLVM_CLANG_LIB_FRONTEND_PRECOMPILEDHEADER_H

#include "clang/Frontend/CompilerInstance.h"
#include "clang/Frontend/FrontendAction.h"

namespace clang::hlsl {

std::unique_ptr<FrontendAction> createPrecompileAction();

/// Reads the file of -include-pch, if there is one, from \p Files, and lays
/// Clang's part of it over \p Sources. Returns false after an error.
bool openPrecompiledHeader(CompilerInstance &CI, llvm::vfs::FileSystem &Files,
                           llvm::vfs::OverlayFileSystem &Sources);

} // namespace clang::hlsl

#endif // LLVM_CLANG_LIB_FRONTEND_PRECOMPILEDHEADER_H
