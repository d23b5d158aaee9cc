//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The files being migrated: as they are on disk, and as they have become.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_TOOLS_HLSL_MIGRATE_WORKSPACE_H
#define LLVM_CLANG_TOOLS_HLSL_MIGRATE_WORKSPACE_H

#include "Finding.h"
#include "llvm/Support/Error.h"
#include "llvm/Support/VirtualFileSystem.h"
#include <map>

namespace clang::migrate {

class Workspace {
public:
  struct File {
    std::string Bytes;
    /// Both as UTF-8.
    std::string Original;
    std::string Text;
  };

  explicit Workspace(bool WillSave) : WillSave(WillSave) {}

  /// False for a file that save() would fail to replace.
  bool mayChange(const std::string &Path) const;

  /// The disk, with the changed files in their new state.
  IntrusiveRefCntPtr<llvm::vfs::FileSystem> getFileSystem() const;

  /// Reads \p Path if this is the first mention of it.
  llvm::Expected<File &> getFile(const std::string &Path);
  const std::map<std::string, File> &files() const { return Files; }

  /// \p Edits do not overlap; insertions at one offset stay in their order.
  llvm::Error apply(ArrayRef<Edit> Edits);

  /// Replaces each changed file atomically, in the encoding that it had.
  llvm::Error save() const;

private:
  bool WillSave;
  std::map<std::string, File> Files;
};

/// A unified diff; empty if the texts are equal.
std::string createDiff(StringRef Name, StringRef Old, StringRef New);

} // namespace clang::migrate

#endif // LLVM_CLANG_TOOLS_HLSL_MIGRATE_WORKSPACE_H
