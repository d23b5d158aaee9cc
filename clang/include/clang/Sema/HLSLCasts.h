//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Explicit casts, which are never lvalues, and `out` and `inout` arguments.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_SEMA_HLSLCASTS_H
#define LLVM_CLANG_SEMA_HLSLCASTS_H

#include "clang/AST/ExprCXX.h"
#include "clang/Basic/TokenKinds.h"
#include "clang/Sema/Ownership.h"

namespace clang {
class InitializedEntity;
class Sema;
} // namespace clang

namespace clang::hlsl {

/// Gives an unset, valid result for a cast that is dependent, is to `void` or
/// involves a pointer. So do the next two.
ExprResult buildCStyleCast(Sema &S, TypeSourceInfo *To, SourceRange Parens,
                           Expr *Operand);
ExprResult buildFunctionalCast(Sema &S, TypeSourceInfo *To, QualType Type,
                               SourceRange Parens, Expr *Operand);
ExprResult buildNamedCast(Sema &S, SourceLocation Loc, tok::TokenKind Keyword,
                          TypeSourceInfo *To, SourceRange AngleBrackets,
                          SourceRange Parens, Expr *Operand);

/// Whether \p Args would bind a non-const reference to a cast.
bool bindsLValueToCast(const ASTContext &AST, const InitializedEntity &Entity,
                       MultiExprArg Args);

/// Clang takes a cast that is spelled with `&` for an lvalue, and binds a
/// reference to it directly. Gives \p Value its temporary if \p To is one.
ExprResult materializeIfBound(Sema &S, QualType To, ExprResult Value);

/// The cast of which \p E is the whole, a member, an element or a swizzle.
const ExplicitCastExpr *getUnderlyingCast(const Expr *E);

enum class LValueUse { Modify, Out, InOut, BindReference };

/// Reports an error, and returns false, if \p E is a cast or a part of one.
bool checkIsNotCast(Sema &S, const Expr *E, LValueUse Use);

/// Refuses to assign to a cast of class type, and warns when another non-const
/// method is called on one.
bool checkMethodOnCast(Sema &S, const Expr *Object,
                       const CXXMethodDecl *Method);

bool isOutParameter(const ParmVarDecl *Parameter);

/// Whether an argument of type \p Argument can be copied back from the `out` or
/// `inout` \p Parameter and, for `inout`, to it.
bool canCopyInAndOut(Sema &S, QualType Argument, const ParmVarDecl *Parameter);

/// The `out` or `inout` parameter that \p Args initialize, or null.
const ParmVarDecl *getOutParameter(const InitializedEntity &Entity,
                                   MultiExprArg Args);

/// Builds the temporary that \p Parameter refers to, and its write-back.
ExprResult buildCopyInAndOut(Sema &S, const ParmVarDecl *Parameter,
                             Expr *Argument);

/// The same, after checking that \p Argument is a modifiable lvalue that fits.
ExprResult buildOutArgument(Sema &S, const ParmVarDecl *Parameter,
                            Expr *Argument);

} // namespace clang::hlsl

#endif // LLVM_CLANG_SEMA_HLSLCASTS_H
