//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Where Sema meets the built-in library.
///
/// Name lookup finds a library function as a *placeholder*: a function template
/// that cannot be called. Overload resolution swaps it for concrete functions
/// that suit the arguments.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_SEMA_HLSLLIBRARYLOOKUP_H
#define LLVM_CLANG_SEMA_HLSLLIBRARYLOOKUP_H

#include "clang/AST/Type.h"
#include "llvm/ADT/SmallVector.h"

namespace clang {
class CallExpr;
class CXXConversionDecl;
struct DeclarationNameInfo;
class FunctionDecl;
class FunctionTemplateDecl;
class LookupResult;
class Sema;
class TemplateArgumentListInfo;
} // namespace clang

namespace clang::hlsl {

/// Completes an unqualified lookup. The shader's own declarations hide the
/// library's, except that its functions overload with the intrinsics.
void lookUpInLibrary(Sema &S, LookupResult &R);

/// Whether the library itself has answered \p R.
bool isFromLibrary(const LookupResult &R);

/// Completes a lookup in \p Scope, if the library has members there.
void lookUpInLibrary(Sema &S, LookupResult &R, DeclContext &Scope);

/// Called for a name that nothing declares. Says why, if HLSL has it elsewhere;
/// else lets typo correction see the library's names.
void noteUnknownName(Sema &S, const DeclarationNameInfo &Name);

/// A bare `Texture2D` is parsed as a type. Makes it the template again where
/// \p Template has a template template parameter.
void restoreLibraryTemplates(ASTContext &AST, TemplateName Template,
                             TemplateArgumentListInfo &Args);

/// Returns false after an error about the arguments of a library template.
bool checkLibraryTemplateArguments(Sema &S, TemplateName Template,
                                   const TemplateArgumentListInfo &Args);

bool isPlaceholder(const FunctionTemplateDecl *Template);

/// The functions that stand in for \p Placeholder in a call with \p Args. None
/// if it is another template, or if the library takes no such \p TemplateArgs.
SmallVector<FunctionDecl *, 2>
getLibraryCandidates(Sema &S, FunctionTemplateDecl *Placeholder,
                     const TemplateArgumentListInfo *TemplateArgs,
                     ArrayRef<Expr *> Args);

/// The conversion to \p To that stands in for \p Placeholder, if there is one.
CXXConversionDecl *
getLibraryConversion(Sema &S, FunctionTemplateDecl *Placeholder, QualType To);

/// Diagnoses what overload resolution lets through. Returns false after an
/// error.
bool checkLibraryCall(Sema &S, const FunctionDecl &Callee, CallExpr &Call);

/// The contents of \p E if it is a ConstantBuffer<T> whose T has the member
/// operator \p Op, and otherwise \p E.
Expr *getObjectOfOperator(Sema &S, Expr *E, OverloadedOperatorKind Op);

} // namespace clang::hlsl

#endif // LLVM_CLANG_SEMA_HLSLLIBRARYLOOKUP_H
