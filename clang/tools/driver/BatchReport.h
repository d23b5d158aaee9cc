//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// What a batch prints: diagnostics by job, progress, and a last line.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_TOOLS_DRIVER_BATCHREPORT_H
#define LLVM_CLANG_TOOLS_DRIVER_BATCHREPORT_H

#include "clang-hlsl/Compiler.h"
#include "llvm/ADT/StringSet.h"
#include <map>
#include <mutex>

namespace clang::hlsl {

class BatchReport {
public:
  explicit BatchReport(size_t Total) : Total(Total) {}

  /// Any thread may call this. Jobs are printed in the order of \p Index, so
  /// that the text does not depend on which ends first.
  void add(size_t Index, std::string Title, clang_hlsl::Result Result);

  /// Prints the last line. Returns whether all jobs succeeded.
  bool finish(unsigned Reused);

private:
  void print(llvm::StringRef Title, const clang_hlsl::Result &Result);
  void showProgress(llvm::StringRef Text);

  std::mutex Lock;
  size_t Total;
  size_t Ended = 0, Printed = 0, Failed = 0, Repeated = 0;
  std::map<size_t, std::pair<std::string, clang_hlsl::Result>> Waiting;
  llvm::StringSet<> Seen;
};

} // namespace clang::hlsl

#endif // LLVM_CLANG_TOOLS_DRIVER_BATCHREPORT_H
