//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// What HLSL's own rules need so that classes mean what they mean in C++.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_SEMA_HLSLCLASSES_H
#define LLVM_CLANG_SEMA_HLSLCLASSES_H

#include "clang/AST/Expr.h"
#include "clang/Sema/Ownership.h"
#include <optional>

namespace clang {
class CXXMethodDecl;
class InitializationSequence;
class InitializedEntity;
class LangOptions;
class Sema;
} // namespace clang

namespace clang::hlsl {

// Dialect.cpp

/// Turns on C++17 unless \p Options ask for HLSL 2021 or earlier.
void enableClassFeatures(LangOptions &Options);
/// Stops Clang from calling those features extensions.
void acceptClassFeatures(Sema &S);
/// Returns false after an error if the version has no \p Features.
bool checkClassFeature(Sema &S, SourceLocation Loc, StringRef Features);

/// Returns false after an error if \p FD is a destructor that the version
/// lacks.
bool checkDestructor(Sema &S, const FunctionDecl *FD);

/// Warns of a groupshared variable's initializer or constructor.
void checkGroupSharedInitializer(Sema &S, const VarDecl *VD);

/// Reports that no version has \p Features.
void refuseCXXFeature(Sema &S, SourceLocation Loc, StringRef Features);

/// Reports a list where C++ would make a `std::initializer_list`; returns null.
QualType refuseListAsValue(Sema &S, QualType Element, SourceLocation Loc);

// SpecialMembers.cpp

/// The definition of the class that \p T is, or is an array of; else null.
CXXRecordDecl *getElementClass(QualType T);

/// Whether \p T is a struct with constructors, which flattening does not open.
bool hasConstructors(QualType T);
/// Whether C++ has a way to initialize, although it may be deleted or
/// ambiguous.
bool hasCandidate(const InitializationSequence &Sequence);
/// Checks and instantiates the destructor for an object that HLSL's rules make.
void requireDestructor(Sema &S, QualType T, SourceLocation Loc);

// ConversionFunctions.cpp

/// The one numeric type that the class \p T converts to implicitly, or null.
QualType getSoleNumericConversion(QualType T);

/// Whether a constructor or a conversion function is meant to turn \p E into a
/// \p To, even one that is deleted or ambiguous.
bool hasCandidateFor(Sema &S, Expr *E, QualType To);

/// Whether \p T is a class that converts to another type.
bool hasConversions(QualType T);

// ElementCopies.cpp

/// How one element of an array is constructed or assigned from another.
struct ElementCopy {
  /// Null for a construction.
  const OpaqueValueExpr *To;
  const OpaqueValueExpr *From;
  const Expr *Operation;
};

/// Picks the special member that copies the elements of \p Source, if it is an
/// array of classes that have one.
void prepareElementCopy(Sema &S, const Expr *Source, bool IsAssignment);
/// What prepareElementCopy picked.
std::optional<ElementCopy> getElementCopy(const Expr *Source,
                                          bool IsAssignment);

// Captures.cpp

/// \p T, the type of the name \p D, without its address space if a lambda has
/// captured a copy, which is thread-local.
QualType dropSpaceOfCopiedCapture(Sema &S, ValueDecl *D, QualType T);

/// An inner lambda's reference to such a copy is still declared with the space,
/// so its initializer \p Init gets that back.
void matchCaptureSpace(const InitializedEntity &Entity, Expr *Init);

// This.cpp

/// The type of `this` in the lambda that is being read, or null.
QualType getThisTypeInLambda(Sema &S);
/// Gives the captures of `this` a reference's type, or the class's if they
/// copy.
/// \p Requested is where the innermost lambda asks for one.
void retypeThisCaptures(Sema &S, SourceLocation Requested);
/// The constant evaluator knows `this` only as a pointer, so it gets `*this`.
Expr *makeThisEvaluable(Sema &S, Expr *This);

// MethodSpaces.cpp

/// If \p Call is that of a method on an object outside thread-local memory,
/// redirects it to a version of the method whose `this` has that space.
void callMethodInSpace(Sema &S, CallExpr *Call);
/// \p Callee, or the method as written if that version turned out no different.
const FunctionDecl *getCalledFunction(const FunctionDecl *Callee);
/// Builds the bodies of those versions; most wait for the end of the file.
void finishMethodsInSpaces(Sema &S);
/// Whether the body of such a version is being built.
bool isInMethodForSpace(const Sema &S);
/// There: what stands for \p Old, if it is a local declaration of the method.
NamedDecl *findLocalInMethodForSpace(Sema &S, NamedDecl *Old);
/// There: \p Callee as it was before overload resolution.
ExprResult reopenOverloads(Sema &S, Expr *Callee);
/// There: a reference or pointer that spells no space takes that of \p Init.
QualType adoptSpace(Sema &S, QualType T, const Expr *Init);
/// The same for the type that a cast spells.
TypeSourceInfo *adoptSpace(Sema &S, TypeSourceInfo *To, const Expr *Operand,
                           SourceLocation Loc);

/// Whether \p E has its space only because a method's result took it on.
bool hasSpaceFromMethod(const Expr *E);

// CallWarnings.cpp

/// Warns of casts to `T &` for which C++ would not have chosen \p Callee.
void checkReferenceCastArguments(Sema &S, const Expr *Call,
                                 const FunctionDecl *Callee);
/// Warns if a variable or a result would refer to a copy that HLSL makes.
void checkKeptReference(Sema &S, const InitializedEntity &Entity,
                        const Expr *Init);

} // namespace clang::hlsl

#endif // LLVM_CLANG_SEMA_HLSLCLASSES_H
