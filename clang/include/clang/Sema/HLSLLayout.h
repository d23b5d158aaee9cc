//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The byte layout of data in a byte-address buffer, which is also that in a
/// DirectX structured buffer, and the operators that ask for it.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_SEMA_HLSLLAYOUT_H
#define LLVM_CLANG_SEMA_HLSLLAYOUT_H

#include "clang/AST/Type.h"
#include "clang/Basic/TypeTraits.h"
#include "clang/Sema/Ownership.h"
#include "llvm/ADT/DenseMap.h"

namespace clang {
class Sema;
} // namespace clang

namespace clang::hlsl {

/// In bytes.
struct Extent {
  uint64_t Size = 0;
  uint64_t Alignment = 1;
  /// The size of the narrowest scalar.
  unsigned Grain = 8;
};

/// Lays types out as C would if vectors and matrices were arrays.
class Measurer {
public:
  explicit Measurer(const ASTContext &AST) : AST(AST) {}

  Extent measure(QualType T);
  /// What `alignas` asks for \p D, which may be null; 1 if nothing.
  uint64_t getRequestedAlignment(const Decl *D);
  /// Where a field or a direct base lies in \p Record.
  uint64_t getOffset(const CXXRecordDecl *Record, const Decl *Part);

private:
  Extent measureRecord(const CXXRecordDecl *Record);

  const ASTContext &AST;
  llvm::SmallDenseMap<const CXXRecordDecl *, Extent> Records;
  llvm::SmallDenseMap<std::pair<const Decl *, const Decl *>, uint64_t> Offsets;
};

/// `sizeof` or `alignof` of \p T, which is the type of \p Operand if there is
/// one. Unset for other traits, and while \p T is dependent.
ExprResult buildLayoutTrait(Sema &S, UnaryExprOrTypeTrait Trait, QualType T,
                            const Expr *Operand, SourceRange Range);

/// Replaces the `__builtin_offsetof` that Clang has \p Checked by its value.
ExprResult foldOffsetOf(Sema &S, ExprResult Checked);

} // namespace clang::hlsl

#endif // LLVM_CLANG_SEMA_HLSLLAYOUT_H
