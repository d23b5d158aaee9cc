//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The signatures of the library's tables, taken apart. docs/library.md
/// explains the notation.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_LIB_SEMA_LIBRARY_PROTOTYPE_H
#define LLVM_CLANG_LIB_SEMA_LIBRARY_PROTOTYPE_H

#include "clang/Basic/LLVM.h"
#include "clang/Basic/SourceLocation.h"
#include "llvm/ADT/SmallVector.h"
#include "llvm/ADT/StringRef.h"

namespace clang::hlsl::library {

/// A type such as `uint4`, `T<M,N>` or `E&`.
struct TypePattern {
  StringRef Base;
  /// Empty unless it is a matrix.
  StringRef Rows;
  /// Empty unless it has angle brackets.
  StringRef Columns;
  bool IsReference = false;

  bool usesT() const { return Base == "T"; }
  bool hasAnyShape() const { return Columns == "S"; }
};

struct ParameterPattern {
  TypePattern Type;
  StringRef Name;
  bool IsOut = false;
  bool IsConst = false;
  bool IsOptional = false;
  /// Stands for one parameter per extent of the image.
  bool IsExtents = false;
};

struct Prototype {
  TypePattern Result;
  SmallVector<ParameterPattern, 4> Parameters;
  bool IsVariadic = false;
  /// Of the name, in a buffer that holds the signature for notes to show.
  SourceLocation Location;
};

Prototype parsePrototype(StringRef Text);

} // namespace clang::hlsl::library

#endif // LLVM_CLANG_LIB_SEMA_LIBRARY_PROTOTYPE_H
