//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The flags that ask for outputs besides the main one.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_FRONTEND_HLSLOUTPUTOPTIONS_H
#define LLVM_CLANG_FRONTEND_HLSLOUTPUTOPTIONS_H

#include "llvm/ADT/StringRef.h"

namespace clang::hlsl {

struct OutputOptions {
  /// -Fc, -Fe, -Fh, -Vn and --dxv-path; empty if not given.
  std::string AssemblyFile;
  std::string DiagnosticFile;
  std::string HeaderFile;
  std::string HeaderVariable;
  std::string ValidatorPath;
  /// -Fd, -Fre, -Frs and -Fsh; empty if not given, or if there is no such data.
  std::string DebugFile;
  std::string ReflectionFile;
  std::string RootSignatureFile;
  std::string HashFile;
  /// The parts that the target writes for those files alone, and that the
  /// binary is to lack.
  std::vector<llvm::StringRef> DetachedParts;
};

} // namespace clang::hlsl

#endif // LLVM_CLANG_FRONTEND_HLSLOUTPUTOPTIONS_H
