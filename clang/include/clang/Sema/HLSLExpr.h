//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Built-in operations on scalars, vectors, matrices and arrays. A builder's
/// result is unset, and valid, if the operands are for the rules of C++.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_SEMA_HLSLEXPR_H
#define LLVM_CLANG_SEMA_HLSLEXPR_H

#include "clang/AST/OperationKinds.h"
#include "clang/AST/TemplateBase.h"
#include "clang/Basic/OperatorKinds.h"
#include "clang/Sema/Ownership.h"

namespace clang {
class ASTContext;
struct DeclarationNameInfo;
class ExtVectorElementExpr;
class FunctionTemplateDecl;
class InitializedEntity;
class OverloadCandidateSet;
class QualType;
class Sema;
class Token;
class VarDecl;
} // namespace clang

namespace clang::hlsl {

ExprResult buildBinaryOperator(Sema &S, SourceLocation Loc,
                               BinaryOperatorKind Op, Expr *LHS, Expr *RHS);
ExprResult buildUnaryOperator(Sema &S, SourceLocation Loc, UnaryOperatorKind Op,
                              Expr *Operand);

/// Adds the one built-in candidate for a binary operator whose operands are
/// numeric, or convert to one numeric type. Returns false if they are not.
bool addBuiltinOperatorCandidate(Sema &S, OverloadedOperatorKind Op,
                                 ArrayRef<Expr *> Operands,
                                 OverloadCandidateSet &Candidates);

/// Converts the condition of a statement to `bool`.
ExprResult buildCondition(Sema &S, Expr *Condition);
ExprResult buildConditionalOperator(Sema &S, SourceLocation QuestionLoc,
                                    SourceLocation ColonLoc, Expr *Condition,
                                    Expr *True, Expr *False);

/// Turns any one number into an integer, and returns other expressions as they
/// are.
Expr *convertSwitchCondition(Sema &S, Expr *E);

ExprResult buildSwizzle(Sema &S, Expr *Base, const DeclarationNameInfo &Name);

/// Decodes a swizzle such as `_m01_m10` to positions counted row by row.
/// Returns false if \p E is a swizzle of a vector.
bool getMatrixSwizzle(const ExtVectorElementExpr *E,
                      SmallVectorImpl<uint32_t> &Components);

/// Whether such a swizzle names an element twice; nothing for that of a vector.
std::optional<bool> repeatsMatrixElement(const ExtVectorElementExpr *E);

/// Builds a swizzle, or a member of a built-in object that is no field. Where
/// it leaves the lookup to C++, a ConstantBuffer<T> \p Base becomes its T.
ExprResult buildBuiltinMember(Sema &S, Expr *&Base, QualType &BaseType,
                              bool IsArrow, const DeclarationNameInfo &Name);

ExprResult buildSubscript(Sema &S, Expr *Base, SourceLocation LBracketLoc,
                          Expr *Index, SourceLocation RBracketLoc);

/// Withdraws the warning about \p Operand if it is the element just after an
/// array, whose address may be taken.
void allowIndexPastEnd(Sema &S, const Expr *Operand);

/// The template arguments for a call that passes an array by value: the
/// \p Explicit ones, then those that \p Args imply. Nothing for other calls.
std::optional<TemplateArgumentListInfo>
deduceFromArrayValues(Sema &S, FunctionTemplateDecl *Template,
                      const TemplateArgumentListInfo *Explicit,
                      ArrayRef<Expr *> Args);

/// Builds `1.#INF`, and gives type `double` to an unsuffixed literal beyond the
/// range of `float`.
ExprResult buildWideLiteral(Sema &S, const Token &Literal);

/// Lets a `const` variable with a constant value be read in constant
/// expressions, as C++ allows for integers alone.
void allowInConstantExpressions(VarDecl *Variable);

/// Warns of `float2 v = (x, y)`.
void diagnoseCommaInInitializer(Sema &S, const InitializedEntity &Entity,
                                Expr *Init);

/// Warns if only one side of an initialization or an assignment is declared
/// `globallycoherent`.
void diagnoseCoherence(Sema &S, const InitializedEntity &Entity,
                       const Expr *Source);
void diagnoseCoherence(Sema &S, const Expr *Target, const Expr *Source);

/// The type of a variable that is declared as plain `auto` and copies the array
/// \p Init; else null.
QualType deduceArrayCopy(Sema &S, QualType Written, const Expr *Init);

/// \p T, but an ordinary array in place of an array parameter's type.
QualType asPlainArray(const ASTContext &AST, QualType T);

} // namespace clang::hlsl

#endif // LLVM_CLANG_SEMA_HLSLEXPR_H
