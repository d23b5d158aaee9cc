//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// What the comments of a test say about compiling and running it.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_TEST_TOOLS_RUN_SHADER_DIRECTIVES_H
#define LLVM_TEST_TOOLS_RUN_SHADER_DIRECTIVES_H

#include "Resources.h"
#include <set>

namespace runshader {

enum class Target { DXIL, SPIRV };

llvm::StringRef getTargetName(Target T);

/// One entry point to compile.
struct Stage {
  std::string Profile;
  std::string Entry;
};

struct Directives {
  /// False if the test leaves this target out.
  bool Enabled = true;
  std::vector<std::string> Flags;
  std::vector<Stage> Stages = {{"cs_6_2", "main"}};
  std::array<unsigned, 3> Groups = {1, 1, 1};
  /// If not zero, the stages draw this many vertices instead of a dispatch.
  unsigned Vertices = 0;
  double Tolerance = 1e-4;
  /// Why dxil-spirv cannot take the test, or why its output cannot be run.
  std::string CannotTranslate;
  std::string CannotRunTranslated;
  ResourceSet Resources;
  std::map<Register, ValueList> Expectations;
  std::set<unsigned> ErrorLines;
  std::set<unsigned> WarningLines;
};

llvm::Expected<Directives> parseDirectives(llvm::StringRef Source, Target T);

} // namespace runshader

#endif // LLVM_TEST_TOOLS_RUN_SHADER_DIRECTIVES_H
