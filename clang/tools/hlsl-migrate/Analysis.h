//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Parses one shader under both sets of rules, and runs the rewrites on it.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_TOOLS_HLSL_MIGRATE_ANALYSIS_H
#define LLVM_CLANG_TOOLS_HLSL_MIGRATE_ANALYSIS_H

#include "Finding.h"
#include "llvm/Support/VirtualFileSystem.h"
#include <map>
#include <set>

namespace clang::migrate {

struct Job {
  std::string File;
  /// Relative paths start here; empty for the current folder.
  std::string Directory;
  /// DXC-style flags.
  std::vector<std::string> Flags;
};

struct Analysis {
  bool Parsed = false;
  /// Why it did not parse, as the compiler prints it.
  std::string Messages;
  /// The real paths of all the files that it reads.
  std::set<std::string> Files;
  std::vector<Finding> Findings;
  /// What the target version refuses.
  std::map<SourcePosition, std::string> Errors;
  /// What it accepts with another result than DXC's.
  std::map<SourcePosition, std::string> ChangedMeanings;
  /// The words that look like calls in inactive `#if` branches.
  std::map<SourcePosition, std::string> InactiveCalls;
};

Analysis analyze(const Job &J, bool To202y,
                 IntrusiveRefCntPtr<llvm::vfs::FileSystem> Files);

} // namespace clang::migrate

#endif // LLVM_CLANG_TOOLS_HLSL_MIGRATE_ANALYSIS_H
