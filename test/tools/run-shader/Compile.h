//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Runs the compiler on a test, and judges its diagnostics and its output.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_TEST_TOOLS_RUN_SHADER_COMPILE_H
#define LLVM_TEST_TOOLS_RUN_SHADER_COMPILE_H

#include "Directives.h"

namespace runshader {

struct Compilation {
  std::string Compiler;
  std::string Source;
  /// Where the binary goes.
  std::string Output;
  Target For = Target::DXIL;
  std::string Level;
  Stage EntryPoint;
};

/// Compiles, checks the diagnostics against the marked lines and validates.
/// Gives the binary, which is empty if the test expects errors.
llvm::Expected<std::string> compile(const Compilation &Job,
                                    const Directives &Test);

/// Whether \p Program is on PATH.
bool isInstalled(llvm::StringRef Program);

/// Gives the SPIR-V that dxil-spirv makes of the container at \p Path, or of
/// one \p Entry of a library.
llvm::Expected<std::string> translate(const std::string &Path,
                                      const std::string &Entry);

} // namespace runshader

#endif // LLVM_TEST_TOOLS_RUN_SHADER_COMPILE_H
