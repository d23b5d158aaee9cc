//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Migrates a set of shaders as a whole, in rounds, until nothing changes.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_TOOLS_HLSL_MIGRATE_MIGRATION_H
#define LLVM_CLANG_TOOLS_HLSL_MIGRATE_MIGRATION_H

#include "Analysis.h"
#include "Workspace.h"

namespace clang::migrate {

struct Outcome {
  std::map<Kind, unsigned> Rewritten;
  /// Their offsets are in the migrated text.
  std::vector<Finding> Left;
  /// The compiler's messages about the files that did not parse.
  std::vector<std::string> Failures;
};

/// Changes \p Files in memory only.
llvm::Expected<Outcome> migrateAll(ArrayRef<Job> Jobs, bool To202y,
                                   Workspace &Files, raw_ostream &Progress);

} // namespace clang::migrate

#endif // LLVM_CLANG_TOOLS_HLSL_MIGRATE_MIGRATION_H
