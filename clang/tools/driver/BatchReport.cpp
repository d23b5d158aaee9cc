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

#include "BatchReport.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/raw_ostream.h"

using namespace clang::hlsl;
using llvm::errs;

void BatchReport::showProgress(llvm::StringRef Text) {
  static const bool IsTerminal = errs().is_displayed();
  if (IsTerminal)
    errs() << "\r\033[K" << Text;
}

void BatchReport::print(llvm::StringRef Title,
                        const clang_hlsl::Result &Result) {
  std::string Text;
  bool IsNew = true;
  for (const clang_hlsl::Diagnostic &D : Result.Diagnostics) {
    // A note goes with the diagnostic before it.
    if (D.Severity != D.Note) {
      IsNew = Seen.insert(llvm::formatv("{0}:{1}:{2}:{3}:{4}", D.File, D.Line,
                                        D.Column, int(D.Severity), D.Message)
                              .str())
                  .second;
      Repeated += !IsNew;
    }
    if (IsNew)
      Text += D.Text;
  }
  if (Text.empty() && Result.Succeeded)
    return;
  showProgress("");
  errs() << Title << (Result.Succeeded ? "" : " FAILED") << '\n' << Text;
}

void BatchReport::add(size_t Index, std::string Title,
                      clang_hlsl::Result Result) {
  std::scoped_lock Guard(Lock);
  Failed += !Result.Succeeded;
  Waiting[Index] = {std::move(Title), std::move(Result)};
  for (; Waiting.count(Printed); Waiting.erase(Printed++))
    print(Waiting[Printed].first, Waiting[Printed].second);
  showProgress(
      llvm::formatv("[{0}/{1}] {2} failed", ++Ended, Total, Failed).str());
}

bool BatchReport::finish(unsigned Reused) {
  showProgress("");
  errs() << Total << (Total == 1 ? " job, " : " jobs, ") << Failed << " failed";
  if (Reused)
    errs() << ", " << Reused << " reused a result";
  if (Repeated)
    errs() << ", " << Repeated << " repeated diagnostics left out";
  errs() << '\n';
  return !Failed;
}
