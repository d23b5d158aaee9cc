//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// What the two kinds of initializer list share.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_LIB_SEMA_INITLIST_LISTS_H
#define LLVM_CLANG_LIB_SEMA_INITLIST_LISTS_H

#include "clang/AST/Expr.h"
#include "clang/Sema/Ownership.h"

namespace clang {
class Sema;
} // namespace clang

namespace clang::hlsl {

/// Appends the arguments of \p List and of the lists inside it.
void collectArguments(const InitListExpr *List, SmallVectorImpl<Expr *> &Args);

/// Whether one value of type \p From initializes all of a \p To, scalar for
/// scalar.
bool initializesWhole(const ASTContext &AST, QualType From, QualType To);

/// Converts \p E to the type of the element that it initializes.
ExprResult convertElement(Sema &S, Expr *E, QualType To);

InitListExpr *createList(const ASTContext &AST, QualType T,
                         ArrayRef<Expr *> Elements, SourceRange Braces);

/// \p Unsized, an array of unknown size, with \p Size elements.
QualType withArraySize(const ASTContext &AST, QualType Unsized, uint64_t Size);

/// An argument of a flattened list, and the type that a constructor or a
/// conversion function first makes of it, if any.
struct PlacedArgument {
  Expr *Value;
  QualType ConvertedTo;
};

/// The arguments of \p List for a \p T whose classes stay closed. Nothing if no
/// constructor fits some argument.
std::optional<SmallVector<PlacedArgument>>
placeAmongClasses(Sema &S, QualType T, const InitListExpr *List);

/// Whether those arguments are as many as \p T needs.
bool fitsAmongClasses(Sema &S, QualType T, const InitListExpr *List);

/// Whether C++ would give all that \p List leaves out of a \p T a default
/// initializer or a constructor.
bool leavesOutOnlyDefaults(Sema &S, QualType T, const InitListExpr *List);

/// Gives a list the meaning that it has up to HLSL 202x.
ExprResult buildFlattenedList(Sema &S, QualType &T, InitListExpr *List);

/// Whether \p List, as written, is flattened to initialize a \p T.
bool isFlattened(Sema &S, QualType T, const InitListExpr *List);

} // namespace clang::hlsl

#endif // LLVM_CLANG_LIB_SEMA_INITLIST_LISTS_H
