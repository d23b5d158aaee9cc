//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Pointers of one level, which never change their type or address space.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_SEMA_HLSLPOINTERS_H
#define LLVM_CLANG_SEMA_HLSLPOINTERS_H

#include "clang/AST/OperationKinds.h"
#include "clang/AST/Type.h"
#include "clang/Sema/Ownership.h"

namespace clang {
class CXXScopeSpec;
class Scope;
class Sema;
class UnqualifiedId;
} // namespace clang

namespace clang::hlsl {

// A check returns false after an error.

bool checkPointerType(Sema &S, QualType Pointee, SourceLocation Loc);

/// Builds the built-in `&Operand` or `*Operand`.
ExprResult buildPointerOperator(Sema &S, SourceLocation Loc,
                                UnaryOperatorKind Opcode, Expr *Operand);

/// Whether \p E is `this`. It is a reference, on which `*` and `->` also work.
bool isThisReference(const Expr *E);

/// Builds `Base->Member`.
ExprResult buildArrowAccess(Sema &S, Scope *Within, Expr *Base,
                            SourceLocation Loc, CXXScopeSpec &Qualifier,
                            SourceLocation TemplateLoc, UnqualifiedId &Member);

/// Checks an explicit cast; one that involves no pointer passes.
bool checkPointerCast(Sema &S, const Expr *Operand, QualType To,
                      SourceLocation Loc);
void checkImplicitPointerConversion(Sema &S, const Expr *Operand, QualType To);

/// Turns `p->` into `(*p).`, since a method takes its object by reference and
/// swizzles are looked up on the object itself.
bool dereferenceArrowBase(Sema &S, Expr *&Base, QualType &BaseType,
                          bool &IsArrow);

/// `&this` if \p E is `this` and C++ code would use it as the pointer \p Other.
Expr *useThisAsPointer(Sema &S, Expr *E, QualType Other);

/// Builds `this == p` and its like. The result is unset, and valid, unless the
/// operands are two pointers.
ExprResult compareThis(Sema &S, SourceLocation Loc, BinaryOperatorKind Op,
                       Expr *LHS, Expr *RHS);

} // namespace clang::hlsl

#endif // LLVM_CLANG_SEMA_HLSLPOINTERS_H
