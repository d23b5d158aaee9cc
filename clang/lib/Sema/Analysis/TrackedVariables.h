//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The variables of a function that start without a value, and the parts of
/// them that expressions name.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_LIB_SEMA_ANALYSIS_TRACKEDVARIABLES_H
#define LLVM_CLANG_LIB_SEMA_ANALYSIS_TRACKEDVARIABLES_H

#include "clang/AST/Expr.h"
#include "llvm/ADT/DenseMap.h"
#include <optional>

namespace clang::hlsl {

/// A bit for each scalar of a variable. A matrix counts as one scalar, and the
/// elements of an array share their bits.
using ScalarMask = uint64_t;

struct TrackedVariable {
  const VarDecl *Decl;
  ScalarMask All;
};

/// Some scalars of a tracked variable.
struct VariablePart {
  unsigned Variable;
  ScalarMask Scalars;
};

/// The `out` parameters, and the local variables without an initializer, that
/// have at most 64 scalars.
class TrackedVariables {
public:
  explicit TrackedVariables(const FunctionDecl &FD);

  ArrayRef<TrackedVariable> all() const { return Variables; }
  std::optional<unsigned> find(const Decl *D) const;

  /// The part that the lvalue \p E names, or a larger one around it. Appends
  /// the subscripts on the way to \p Indices.
  std::optional<VariablePart> findPart(const Expr *E,
                                       SmallVectorImpl<const Expr *> &Indices);

private:
  void track(const VarDecl *VD);
  unsigned countScalars(QualType T);
  ScalarMask selectField(ScalarMask Record, const FieldDecl *Field);

  SmallVector<TrackedVariable> Variables;
  llvm::SmallDenseMap<const Decl *, unsigned, 8> Positions;
  llvm::SmallDenseMap<const RecordDecl *, unsigned> RecordSizes;
};

} // namespace clang::hlsl

#endif // LLVM_CLANG_LIB_SEMA_ANALYSIS_TRACKEDVARIABLES_H
