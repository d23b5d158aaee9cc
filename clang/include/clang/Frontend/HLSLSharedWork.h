//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// What the compilations of a batch, or of the library, learn from each other.
/// docs/batches.md says what that saves.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_FRONTEND_HLSLSHAREDWORK_H
#define LLVM_CLANG_FRONTEND_HLSLSHAREDWORK_H

#include "clang/Basic/LLVM.h"
#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringMap.h"
#include <atomic>
#include <deque>
#include <mutex>

namespace clang {
class CompilerInstance;
} // namespace clang

namespace clang::hlsl {

/// Any number of threads may use it. It forgets rather than grows.
class SharedWork {
public:
  /// Keeps up to \p Budget bytes of results in memory.
  explicit SharedWork(size_t Budget) : Budget(Budget) {}

  /// Keeps results in \p Path too, apart from those of any other \p Compiler.
  void useFolder(StringRef Path, StringRef Compiler);

  /// Whether a function of this hash has been parsed with nothing to report.
  bool isChecked(uint64_t Hash) const;
  void markChecked(uint64_t Hash);

  std::optional<std::string> findResult(StringRef Key);
  void addResult(StringRef Key, const std::string &Result);

  /// How many compilations have taken the result of another.
  std::atomic<unsigned> Reused = 0;

private:
  static constexpr size_t Buckets = 1 << 14, Ways = 4;

  std::string getPath(StringRef Key) const;
  void keepInMemory(StringRef Key, const std::string &Result);

  std::atomic<uint64_t> Checked[Buckets][Ways] = {};

  std::mutex Lock;
  size_t Budget;
  size_t Used = 0;
  llvm::StringMap<std::string> Results;
  std::deque<std::string> OldestFirst;

  std::string Folder;
  std::string Compiler;
};

/// Lets \p CI, whose invocation was made from \p Job, use and add to \p Work if
/// its flags allow that.
void shareWork(CompilerInstance &CI, SharedWork &Work,
               ArrayRef<std::string> Job);

/// Whether \p CI has failed while it shared work. Only a run that does not
/// gives the diagnostics of the command line, in their order.
bool needsRunAlone(const CompilerInstance &CI);

} // namespace clang::hlsl

#endif // LLVM_CLANG_FRONTEND_HLSLSHAREDWORK_H
