//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// -link, which makes a shader or a library from compiled libraries.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_FRONTEND_HLSLLINK_H
#define LLVM_CLANG_FRONTEND_HLSLLINK_H

#include <string>
#include <vector>

namespace llvm::vfs {
class FileSystem;
} // namespace llvm::vfs

namespace clang {
class CompilerInstance;
} // namespace clang

namespace clang::hlsl {

/// The state of a Compilation whose input is a list of libraries.
struct LinkRequest {
  bool IsWanted = false;
};

/// Adds the outputs to the compilation of \p CI, and each library to \p Read.
/// Returns false after an error.
bool linkLibraries(CompilerInstance &CI, llvm::vfs::FileSystem &Files,
                   std::vector<std::string> &Read);

} // namespace clang::hlsl

#endif // LLVM_CLANG_FRONTEND_HLSLLINK_H
