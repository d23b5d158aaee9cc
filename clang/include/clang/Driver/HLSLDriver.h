//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// From a command line to a compiler invocation. No list of arguments here has
/// the program's name or -cc1 in it.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_DRIVER_HLSLDRIVER_H
#define LLVM_CLANG_DRIVER_HLSLDRIVER_H

#include "clang/Basic/LLVM.h"
#include "llvm/ADT/ArrayRef.h"
#include <string>
#include <vector>

namespace clang {
class CompilerInvocation;
class DiagnosticsEngine;
} // namespace clang

namespace clang::hlsl {

/// What a command line asks for.
struct Plan {
  enum class Action {
    Compile,
    PrintJobs,
    PrintHelp,
    PrintVersion,
    Disassemble,
    Batch
  };

  Action Kind = Action::Compile;
  /// The arguments of each run of clang -cc1.
  std::vector<std::vector<std::string>> Jobs;
  /// For Disassemble: the binary, and where its text goes.
  std::string Input;
  std::string Output;
  /// For Batch, whose jobs are in Input: the flags that all of them get, the
  /// folder of --cache, and how many run at once (0 for one a core).
  std::vector<std::string> CommonFlags;
  std::string Cache;
  unsigned Threads = 0;
};

/// Plans a command line of clang-dxc. After an error there are no jobs. With
/// -fsyntax-only the profile may be left out, and is then a library's.
Plan planDXCCommand(ArrayRef<const char *> Args, DiagnosticsEngine &Diags);

/// The same for a call of the library. It makes a binary without -Fo, refuses
/// the flags that reach beyond one compilation, and needs no name for an input
/// whose text is given.
Plan planLibraryCall(ArrayRef<const char *> Args, bool HasSource,
                     DiagnosticsEngine &Diags);

/// Plans a command line of clang, with Clang's driver.
Plan planClangCommand(const char *Program, ArrayRef<const char *> Args,
                      DiagnosticsEngine &Diags);

/// Whether \p Args are in the form that add_hlsl_shader gives to a launcher.
bool isLauncherCommand(ArrayRef<const char *> Args);
Plan planLauncherCommand(ArrayRef<const char *> Args, DiagnosticsEngine &Diags);

void printDXCHelp(raw_ostream &OS);

/// Fills \p Invocation from the arguments of clang -cc1, and gives it a new
/// Compilation.
/// Returns false after an error.
bool createInvocation(CompilerInvocation &Invocation, ArrayRef<std::string> Job,
                      DiagnosticsEngine &Diags);

} // namespace clang::hlsl

#endif // LLVM_CLANG_DRIVER_HLSLDRIVER_H
