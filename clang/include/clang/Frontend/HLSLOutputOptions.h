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

#include "llvm/Transforms/Shader/Interface.h"

namespace clang::hlsl {

struct OutputOptions {
  /// Has the target write the part \p Name although \p IsStripped says not to,
  /// since a file is made from it. The binary will still lack it.
  void detach(llvm::StringRef Name, bool &IsStripped) {
    if (std::exchange(IsStripped, false))
      DetachedParts.push_back(Name);
  }

  /// Asks for all that -Fd, -Fre, -Frs and -Fsh give, without naming files.
  void askForAllParts(llvm::shader::TargetFlags &Flags) {
    WantsAllParts = true;
    HasPDB = Flags.DebugInfo;
    detach("ILDB", Flags.StripDebug);
    detach("STAT", Flags.StripReflection);
    detach("RTS0", Flags.StripRootSignature);
  }

  bool WantsAllParts = false;
  bool HasPDB = false;
  /// -fcheck-all: nothing is taken from other compilations.
  bool ChecksAll = false;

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
