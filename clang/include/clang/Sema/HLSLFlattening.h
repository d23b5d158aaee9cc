//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Types seen as flat sequences of scalars and resource handles.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_SEMA_HLSLFLATTENING_H
#define LLVM_CLANG_SEMA_HLSLFLATTENING_H

#include "clang/AST/Type.h"
#include "clang/Sema/Ownership.h"
#include "llvm/ADT/DenseMap.h"

namespace clang {
class FieldDecl;
class Sema;
} // namespace clang

namespace clang::hlsl {

/// A struct or an array of known size, but not a built-in object.
bool isAggregate(QualType T);

/// Whether flattening stops at \p T: it is no aggregate, vector or matrix.
bool isLeaf(QualType T);

/// The contents of \p E if it is a ConstantBuffer<T>, and otherwise \p E, once
/// its type is complete.
ExprResult prepareToFlatten(Sema &S, Expr *E);

/// A base or a field.
struct RecordPart {
  QualType Type;
  /// Null for a base.
  FieldDecl *Field;
};

/// The parts of a struct that hold values, in flattening order.
SmallVector<RecordPart, 8> getRecordParts(QualType Record);

/// Answers questions about complete types without expanding arrays, and visits
/// each struct once.
class Flattener {
public:
  /// With \p KeepsClasses, a struct with constructors is one leaf.
  explicit Flattener(const ASTContext &AST, bool KeepsClasses = false)
      : AST(AST), KeepsClasses(KeepsClasses) {}

  bool isLeaf(QualType T) const;
  /// The first struct with constructors in \p T, or null.
  QualType findClass(QualType T) { return summarize(T).FirstClass; }

  /// Saturates.
  uint64_t countLeaves(QualType T) { return summarize(T).Leaves; }
  bool isAllNumeric(QualType T) { return summarize(T).AllNumeric; }

  /// The type of a leaf, and optionally the way to it, such as `.a[2].x`.
  QualType getLeaf(QualType T, uint64_t Index, std::string *Path = nullptr);

  /// Whether the first \p Count leaves of two types match pair by pair.
  bool allLeavesMatch(QualType A, QualType B, uint64_t Count,
                      llvm::function_ref<bool(QualType, QualType)> Match);

private:
  struct Summary {
    uint64_t Leaves;
    bool AllNumeric;
    QualType FirstClass = {};
  };
  Summary summarize(QualType T);

  const ASTContext &AST;
  bool KeepsClasses;
  llvm::SmallDenseMap<const RecordDecl *, Summary> Records;
};

/// No flattening visits more leaves one by one.
inline constexpr uint64_t MaxExpandedLeaves = 1 << 20;

/// Whether \p Matches holds for \p T or a part of it, each without its arrays.
bool anyPart(QualType T, llvm::function_ref<bool(QualType)> Matches);

/// Whether \p T is a union, or has one among its elements, bases or fields.
bool containsUnion(QualType T);

/// Returns false after an error if \p T contains a union.
bool checkNoUnion(Sema &S, QualType T, SourceLocation Loc);

/// The member of \p Union that a list initializes; null if it has none.
FieldDecl *getInitializedMember(const RecordDecl &Union, bool IsListEmpty);

/// Builds `Record.Field`, whatever its access.
Expr *buildField(Sema &S, Expr *Record, FieldDecl *Field);

/// Names the part of \p Derived that is a \p Base. Null after an error.
Expr *buildBase(Sema &S, Expr *Derived, QualType Base);

/// Builds `Whole[Index]`, of an array, a vector or a matrix.
Expr *buildElementAt(Sema &S, Expr *Whole, uint64_t Index);

} // namespace clang::hlsl

#endif // LLVM_CLANG_SEMA_HLSLFLATTENING_H
