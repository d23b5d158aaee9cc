//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Reads source files however an editor has saved them.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_BASIC_HLSLSOURCEFILES_H
#define LLVM_CLANG_BASIC_HLSLSOURCEFILES_H

#include "clang/Basic/LLVM.h"
#include "llvm/Support/ErrorOr.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/VirtualFileSystem.h"

namespace clang::hlsl {

/// Returns \p File as Clang's lexer wants it: UTF-16 and UTF-32 become UTF-8,
/// and padding at the end goes. Fails for a file that is not text.
llvm::ErrorOr<std::unique_ptr<llvm::MemoryBuffer>>
decodeSource(std::unique_ptr<llvm::MemoryBuffer> File);

/// Returns a view of \p Base in which decodeSource has been applied to each
/// file.
IntrusiveRefCntPtr<llvm::vfs::FileSystem>
createSourceFileSystem(IntrusiveRefCntPtr<llvm::vfs::FileSystem> Base);

} // namespace clang::hlsl

#endif // LLVM_CLANG_BASIC_HLSLSOURCEFILES_H
