//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The rules of older HLSL and of DXC that a shader may ask for or rely on.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_SEMA_HLSLCOMPATIBILITY_H
#define LLVM_CLANG_SEMA_HLSLCOMPATIBILITY_H

#include "clang/AST/OperationKinds.h"
#include "clang/Sema/Ownership.h"

namespace clang {
class CXXMethodDecl;
class InitializedEntity;
class ForStmt;
class HLSLBufferDecl;
class LookupResult;
class ParmVarDecl;
class Scope;
class Sema;
class TemplateArgumentListInfo;
class VarDecl;
class VarTemplateDecl;
} // namespace clang

namespace clang::hlsl {

// LegacyLValues.cpp

/// Returns the lvalue that DXC would change in place of \p E: under
/// -fhlsl-dxc-compat the operand of a cast, and under -Gec the copy of a
/// uniform variable. Returns \p E if neither applies.
Expr *getLegacyLValue(Sema &S, Expr *E);

/// The same for the \p Object of a call, if it is a cast and may be changed.
Expr *getLegacyObject(Sema &S, Expr *Object, const CXXMethodDecl *Method);

/// The same for \p LHS, in place. If that is a cast which regroups its operand,
/// builds the whole assignment; otherwise the result is unset, and valid.
ExprResult buildLegacyAssignment(Sema &S, SourceLocation Loc,
                                 BinaryOperatorKind Op, Expr *&LHS, Expr *RHS);

/// Builds an `out` argument that only those flags or a migration allow. The
/// result is unset, and valid, for any other.
ExprResult buildLegacyOutArgument(Sema &S, const ParmVarDecl *Parameter,
                                  Expr *Argument);

/// The same for any initialization, also that of a reference by a cast.
ExprResult buildLegacyInitialization(Sema &S, const InitializedEntity &Entity,
                                     SourceLocation Loc, MultiExprArg Args);

// WritableUniforms.cpp

/// The static variable that stands for the uniform \p VD once it is assigned.
VarDecl *getWritableCopy(Sema &S, VarDecl *VD);

/// Makes every function use those copies, also where it came before the
/// assignment.
void redirectToWritableCopies(Sema &S);

// LegacyTemplates.cpp

/// Whether \p Args give a dependent value where \p Template takes a type. That
/// is an error only once the enclosing template is instantiated.
bool isCheckedWhenInstantiated(const VarTemplateDecl &Template,
                               const TemplateArgumentListInfo &Args);

/// The same for a struct of another type that initializes a local. In DXC an
/// expression that names a field of a class template has no type yet.
bool isCheckedWhenInstantiated(const VarDecl &VD, const Expr &Init);

// LegacyScopes.cpp

/// Before HLSL 2021, declares the variables of \p Loop again in \p Block.
void keepLoopVariables(Sema &S, Scope *Block, const ForStmt &Loop);

/// Lets the declaration that \p R is a lookup for replace such a variable.
void dropKeptLoopVariable(Sema &S, LookupResult &R, Scope *Block);

/// Lets the members of \p Buffer be named without their namespace.
void exposeBufferMembers(Sema &S, HLSLBufferDecl &Buffer);

/// Adds such members to \p R, if it has found nothing else.
void lookUpBufferMember(Sema &S, LookupResult &R);

} // namespace clang::hlsl

#endif // LLVM_CLANG_SEMA_HLSLCOMPATIBILITY_H
