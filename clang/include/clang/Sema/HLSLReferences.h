//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// References, and the address spaces that they refer into.
///
/// To Clang's own machinery the default address space includes all others, so
/// that methods, copies and assignments work on an object anywhere. The checks
/// here take that back for the references that a shader declares.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_SEMA_HLSLREFERENCES_H
#define LLVM_CLANG_SEMA_HLSLREFERENCES_H

#include "clang/AST/Type.h"
#include "llvm/ADT/STLFunctionalExtras.h"

namespace clang {
class Declarator;
class DeclSpec;
class Expr;
class Token;
class FunctionDecl;
class FunctionTemplateDecl;
class InitializedEntity;
class OverloadCandidateSet;
class ParmVarDecl;
class Sema;
class TemplateArgumentListInfo;
class TypeSourceInfo;
class VarDecl;
enum class TemplateDeductionResult;
namespace sema {
class TemplateDeductionInfo;
} // namespace sema
} // namespace clang

namespace clang::hlsl {

// A check returns false after an error.

/// \p T without its address space, also on the elements of an array.
QualType removeSpace(ASTContext &AST, QualType T);

/// The type that \p DS names; null if it is invalid.
TypeSourceInfo *getSpecifiedType(Sema &S, DeclSpec &DS);

void setSpecifiedType(Sema &S, DeclSpec &DS, QualType T,
                      TypeSourceInfo *Written);

/// Moves the type that \p DS names into \p Space.
void applyAddressSpace(Sema &S, DeclSpec &DS, SourceLocation Loc, LangAS Space);

/// In a typedef, and if the \p Next token is `&` or `*`, `groupshared`
/// describes the type and not what is declared.
void applyGroupShared(Sema &S, DeclSpec &DS, const Token &Next);

/// The rules that `T &` and `T *` share.
bool checkIndirection(Sema &S, QualType Pointee, bool IsPointer,
                      SourceLocation Loc);
bool checkReferenceType(Sema &S, QualType Pointee, SourceLocation Loc);

/// In the order of err_indirection_stored.
enum class StoredAs {
  Field,
  Global,
  Constant,
  ArrayElement,
  TemplateParameter
};
/// Refuses a reference or a pointer in stored data.
bool checkStoredType(Sema &S, QualType T, StoredAs Place, SourceLocation Loc);

void checkVariableType(Sema &S, VarDecl *VD);
QualType adjustFieldType(Sema &S, QualType T, SourceLocation Loc);
/// Reads `groupshared T` as `groupshared T &`.
void adjustParameterType(Sema &S, QualType &T, TypeSourceInfo *&Written,
                         SourceLocation Loc);
/// Refuses `inout T &`, which the parameter's type no longer shows.
void checkParameterDeclarator(Sema &S, const ParmVarDecl *Param,
                              const Declarator &Written);
void checkSignature(Sema &S, FunctionDecl *FD);

/// Whether the reference \p Param takes a copy of what it cannot refer to.
bool acceptsCopy(QualType Param);

/// Whether a default-space reference may stand for one into \p Space.
bool isWithinDefaultSpace(LangAS Space);
/// Such as "thread-local" or "groupshared".
StringRef getSpaceName(LangAS Space);

/// Whether a reference or a pointer that spells no space may be given \p E,
/// which lies in \p Space. Only methods allow that, since they serve any
/// object.
bool mayDropSpace(Sema &S, const Expr *E, LangAS Space);

/// Refuses a texel, which a reference or a pointer cannot name.
bool checkHasAddress(Sema &S, const Expr *E);

/// Checks the finished initialization of a reference.
void checkReferenceBinding(Sema &S, const InitializedEntity &Entity,
                           const Expr *Init);

/// Runs \p Search, Clang's search for what a \p Target would outlive. Through a
/// chain of variables that takes exponential time, so a long one is hidden.
void checkLifetime(QualType Target, Expr *Init,
                   llvm::function_ref<void()> Search);

/// Drops the candidates that take an argument in another address space. If that
/// would leave none they stay, and fail later with a better message.
void dropCandidatesInOtherSpaces(Sema &S, OverloadCandidateSet &Candidates);

/// Whether \p E is one component of a vector, which unlike in C has an address.
bool isSingleComponent(const Expr *E);

/// Refuses a cast to a reference into another space; any other cast passes.
bool checkReferenceCast(Sema &S, const Expr *Operand, QualType To,
                        SourceLocation Loc);

using DeduceFunction = llvm::function_ref<TemplateDeductionResult(
    TemplateArgumentListInfo *Explicit, ArrayRef<Expr *> Args,
    FunctionDecl *&Specialization, sema::TemplateDeductionInfo &Info,
    bool IsProbe)>;

/// Deduces again after arguments disagreed only in their address spaces, as in
/// `add(T &To, T Value)` with a groupshared `To`.
TemplateDeductionResult
deduceAcrossSpaces(Sema &S, FunctionTemplateDecl *Template,
                   TemplateArgumentListInfo *Explicit, ArrayRef<Expr *> Args,
                   FunctionDecl *&Specialization,
                   sema::TemplateDeductionInfo &Info, DeduceFunction Deduce);

} // namespace clang::hlsl

#endif // LLVM_CLANG_SEMA_HLSLREFERENCES_H
