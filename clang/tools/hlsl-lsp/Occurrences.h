//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Finds each place where the source names a declaration or a macro.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_TOOLS_HLSL_LSP_OCCURRENCES_H
#define LLVM_CLANG_TOOLS_HLSL_LSP_OCCURRENCES_H

#include "Unit.h"

namespace clang::hlsl::lsp {

struct Occurrence {
  /// Where the name is spelled, which may be in a macro's definition.
  SourceLocation Loc;
  StringRef Name;
  // What it names: one of these.
  const NamedDecl *Declaration = nullptr;
  const MacroInfo *Macro = nullptr;
  const Expr *Swizzle = nullptr;
  bool IsDeclaration = false;
};

/// In the order of the source, in the query's file or \p Everywhere. A name in
/// a template or a macro occurs once for each thing that it comes to mean.
std::vector<Occurrence> findOccurrences(Unit &U, bool Everywhere = false);
std::optional<Occurrence> findAtCursor(Unit &U);

/// Where the thing that \p Named names is first declared.
SourceLocation getOrigin(Unit &U, const Occurrence &Named);
/// Tells one thing from all others, and is the same in any translation unit.
std::string getKey(Unit &U, const Occurrence &Named);

} // namespace clang::hlsl::lsp

#endif // LLVM_CLANG_TOOLS_HLSL_LSP_OCCURRENCES_H
