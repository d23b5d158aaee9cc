//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The values and types of expressions made of unsuffixed literals.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_LIB_SEMA_EXPR_LITERALS_H
#define LLVM_CLANG_LIB_SEMA_EXPR_LITERALS_H

#include "clang/AST/Expr.h"

namespace clang {
class Sema;
} // namespace clang

namespace clang::hlsl {

/// The value, computed in 64 bits, of a constant untyped integer literal.
std::optional<int64_t> getLiteralValue(const ASTContext &AST, const Expr *E);

/// Whether 32 bits, signed or not, can stand for the untyped integer \p E.
bool fitsIn32Bits(const ASTContext &AST, const Expr *E);

/// For an operation on constant untyped integers, the first of `int`, `uint`
/// and `int64_t` that holds the operands and the result. Otherwise null.
QualType getExactLiteralType(const ASTContext &AST, BinaryOperatorKind Op,
                             const Expr *LHS, const Expr *RHS);
QualType getExactLiteralType(const ASTContext &AST, UnaryOperatorKind Op,
                             const Expr *Operand);

/// The untyped literal \p E, computed throughout in the 64-bit type \p Element.
Expr *widenLiteral(Sema &S, Expr *E, QualType Element);

/// Whether \p E would be an untyped literal in HLSL 2021.
bool hasOnlyBareLiterals(const ASTContext &AST, const Expr *E);

/// The value that such an expression has there; nothing if it is not constant.
std::optional<int64_t> evaluateWideInteger(const Expr *E);
std::optional<llvm::APFloat> evaluateWideFloat(const ASTContext &AST,
                                               const Expr *E);

/// Warns if \p E, converted to \p Element, had another value in HLSL 2021.
void diagnoseLiteralValue(Sema &S, const Expr *E, QualType Element);

/// Warns if a literal makes the operation unsigned, as it did not in HLSL 2021.
void diagnoseLiteralSign(Sema &S, BinaryOperatorKind Op, const Expr *LHS,
                         const Expr *RHS);

} // namespace clang::hlsl

#endif // LLVM_CLANG_LIB_SEMA_EXPR_LITERALS_H
