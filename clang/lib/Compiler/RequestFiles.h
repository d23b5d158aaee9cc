//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The files of a request, as a file system for Clang.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_LIB_COMPILER_REQUESTFILES_H
#define LLVM_CLANG_LIB_COMPILER_REQUESTFILES_H

#include "Guest.h"
#include "clang/Basic/LLVM.h"
#include "llvm/Support/VirtualFileSystem.h"

namespace clang::hlsl {

/// Has \p Source, if it is set, at the path \p Input. Other files come from \p
/// ReadFile, or from the disk if that is empty. The arguments must outlive it.
IntrusiveRefCntPtr<llvm::vfs::FileSystem>
createRequestFiles(StringRef Input, const std::optional<std::string> &Source,
                   const FileReader &ReadFile);

} // namespace clang::hlsl

#endif // LLVM_CLANG_LIB_COMPILER_REQUESTFILES_H
