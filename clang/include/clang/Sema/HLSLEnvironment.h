//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// What HLSL's language rules ask of the built-in library, of attributes and of
/// CodeGen. The rules know those through this header alone.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_SEMA_HLSLENVIRONMENT_H
#define LLVM_CLANG_SEMA_HLSLENVIRONMENT_H

#include "clang/AST/Decl.h"
#include "clang/Sema/Ownership.h"

namespace clang {
class Sema;
} // namespace clang

namespace clang::hlsl {

/// Whether \p E is made of literals that have no type until they meet one.
bool isUntypedLiteral(const ASTContext &AST, const Expr *E);

/// The numeric prvalue \p E, ready for a conversion to the type \p Element. An
/// untyped literal may be computed in that type.
Expr *adaptLiteral(Sema &S, Expr *E, QualType Element);

/// Whether \p E is such a literal, and is meant to become an \p Element.
bool adaptsSilently(const ASTContext &AST, const Expr *E, QualType Element);

/// The prvalue \p E, in a form that CodeGen can take apart for an element-wise
/// cast.
Expr *prepareElementwiseOperand(Sema &S, Expr *E);

/// The \p Semantic form of a list, whose matrices go row by row, in the form
/// that CodeGen expects.
Expr *prepareList(Sema &S, Expr *Semantic);

/// Whether \p T is a resource, a stream or a patch.
bool isBuiltinObject(QualType T);

/// The contents of \p E if it is a ConstantBuffer<T>, and otherwise \p E.
ExprResult openConstantBuffer(Sema &S, Expr *E);

/// Announces that code will copy the elements of the array \p Source.
void prepareArrayCopy(Sema &S, const Expr *Source);

/// Whether the host supplies the value or the binding of \p VD.
bool isSuppliedByHost(const VarDecl *VD);

/// Whether \p FD is an intrinsic or a method of a built-in type.
bool isBuiltinFunction(const FunctionDecl *FD);

/// Whether \p FD returns an element of a typed buffer or a texture.
bool isTexelAccessor(const FunctionDecl *FD);

/// Keeps in the AST that \p From leads to \p To by the relation \p Name.
void linkFunction(Decl *From, StringRef Name, FunctionDecl *To);

/// The functions that \p From leads to by that relation.
SmallVector<FunctionDecl *, 3> getLinkedFunctions(const Decl *From,
                                                  StringRef Name);

/// Whether CodeGen calls a method as written in place of a version of it that
/// has no body.
bool hasFallbackToOriginal();

/// Tells CodeGen of a definition that the parser has not seen.
void announceDefinition(Sema &S, FunctionDecl *FD);

/// Whether the pipeline calls \p FD.
bool isCalledByPipeline(const FunctionDecl *FD);

/// Whether the pipeline, not a shader, supplies \p Param. That also holds in
/// patch-constant functions, and in entry points that another compile selects.
bool isSuppliedByPipeline(const ParmVarDecl *Param);

} // namespace clang::hlsl

#endif // LLVM_CLANG_SEMA_HLSLENVIRONMENT_H
