//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Line tables: for -Zi, and to locate what the passes and targets report.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_LIB_CODEGEN_DEBUGLINES_H
#define LLVM_CLANG_LIB_CODEGEN_DEBUGLINES_H

#include "clang/Basic/SourceManager.h"
#include "llvm/IR/DIBuilder.h"

namespace clang::hlsl {

class DebugLines {
public:
  DebugLines(llvm::Module &Module, const SourceManager &Sources);

  /// Gives \p Function its subprogram, and returns its first location.
  llvm::DILocation *startFunction(llvm::Function &Function, SourceLocation Loc);
  /// Null if \p Loc is in no file.
  llvm::DILocation *locate(llvm::Function &Function, SourceLocation Loc);
  void finish() { Builder.finalize(); }

private:
  llvm::DIFile *getFile(StringRef Name) { return Builder.createFile(Name, ""); }

  const SourceManager &Sources;
  llvm::DIBuilder Builder;
  llvm::DICompileUnit *Unit;
};

} // namespace clang::hlsl

#endif // LLVM_CLANG_LIB_CODEGEN_DEBUGLINES_H
