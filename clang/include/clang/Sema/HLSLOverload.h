//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// HLSL's conversion ranks and tie-breaks in C++ overload resolution, and
/// non-const methods on objects that cannot change.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_SEMA_HLSLOVERLOAD_H
#define LLVM_CLANG_SEMA_HLSLOVERLOAD_H

#include "clang/Sema/Overload.h"
#include "clang/Sema/Ownership.h"

namespace clang::hlsl {

/// Whether \p Candidates are for a call, and not for taking an address.
bool resolvesCall(const OverloadCandidateSet &Candidates);

/// Allocates the \p Conversions of a candidate, unless it has them, and returns
/// those of its arguments. Empty if they are all left to C++.
ConversionSequenceList allocateConversions(OverloadCandidateSet &Candidates,
                                           const FunctionDecl *Function,
                                           unsigned NumArgs,
                                           ConversionSequenceList &Conversions);

/// Fills in the \p Conversions of a candidate that HLSL defines itself. The
/// others stay uninitialized.
void presetConversions(Sema &S, OverloadCandidateSet &Candidates,
                       const FunctionDecl *Function, ArrayRef<Expr *> Args,
                       ConversionSequenceList &Conversions);

/// If \p Parameter is a reference, notes that it binds to the result of the
/// standard \p Conversion.
void bindToTemporary(ImplicitConversionSequence &Conversion,
                     QualType Parameter);

/// Gives \p Callee its `this` if it names overloaded methods without an object.
/// Clang leaves that out in templates and beside static methods, and later
/// copes only if `this` is a pointer.
void supplyImplicitThis(Sema &S, Expr *Callee);

/// Makes the candidate just added non-viable if one of its \p Conversions is
/// bad.
void rejectBadConversions(OverloadCandidateSet &Candidates,
                          ConversionSequenceList Conversions);

/// Clang drops a splat or a truncation after a conversion function unless the
/// element type changes too. Makes it count.
void keepFinalShapeChange(OverloadCandidate &Best);

/// Marks a conversion that is chosen only to be diagnosed, when no candidate
/// does without one.
void markAsLastResort(ImplicitConversionSequence &Conversion);

/// C++'s answer to whether the first candidate is better than the second.
using CandidateOrder = llvm::function_ref<bool(const OverloadCandidate &,
                                               const OverloadCandidate &)>;

enum class TieBreaks { Apply, Ignore };

bool isBetterCandidate(const ASTContext &AST, const OverloadCandidate &A,
                       const OverloadCandidate &B, CandidateOrder IsBetterInCXX,
                       TieBreaks Mode = TieBreaks::Apply);

/// Gives -Whlsl-overload-tiebreak if \p Best won by a tie-break.
void diagnoseTieBreak(Sema &S, SourceLocation Loc,
                      OverloadCandidateSet &Candidates,
                      const OverloadCandidate &Best,
                      CandidateOrder IsBetterInCXX);

/// Such as `f(int, float3)`.
std::string spellSignature(Sema &S, const FunctionDecl *Function);

/// Whether \p Shown asks for the tied candidates, and no built-in one is
/// viable.
bool isAmbiguousCall(OverloadCandidateSet &Candidates,
                     OverloadCandidateDisplayKind Shown);

/// Gives the \p Error for such a call, lists the candidates that no other
/// beats, and says which argument pulls which way.
void explainAmbiguity(Sema &S, const PartialDiagnosticAt &Error,
                      OverloadCandidateSet &Candidates, ArrayRef<Expr *> Args);

/// After that, names the candidate that DXC would call.
void noteDXCChoice(Sema &S, SourceLocation Loc,
                   OverloadCandidateSet &Candidates, ArrayRef<Expr *> Args);

/// Keeps the arguments of a call for resolveAsDXC, which is not given them.
void keepArguments(Sema &S, const OverloadCandidateSet &Candidates,
                   const FunctionDecl *Function, ArrayRef<Expr *> Args);

/// \p Args without the object that an operator has among them.
ArrayRef<Expr *> getExplicitArguments(const OverloadCandidate &Candidate,
                                      ArrayRef<Expr *> Args);

/// The candidate that DXC would call; null if it would find none best.
OverloadCandidate *getDXCChoice(const ASTContext &AST,
                                OverloadCandidateSet &Candidates,
                                ArrayRef<Expr *> Args);

/// Within a LegacyScope, turns an ambiguous \p Result into DXC's choice.
OverloadingResult resolveAsDXC(Sema &S, SourceLocation Loc,
                               OverloadCandidateSet &Candidates,
                               OverloadingResult Result,
                               OverloadCandidate *&Best);

/// The edits that cast each numeric argument to the type of its parameter,
/// where the two differ. Nothing if one would reach into a macro.
std::optional<SmallVector<FixItHint>>
getArgumentCastFixIts(const ASTContext &AST, const FunctionDecl *Function,
                      ArrayRef<const Expr *> Args);

/// Whether \p Method is not const, but may be called on an object of type
/// \p Object that is, because DXC has no const methods.
bool dropsConstFromObject(QualType Object, const CXXMethodDecl *Method);

/// Marks the candidate that was added for such a call as a last resort.
void demoteNewCandidate(OverloadCandidateSet &Candidates, size_t OldSize);

/// Diagnoses such a call, and returns the non-const object that it runs on.
ExprResult buildNonConstObject(Sema &S, Expr *Object, CXXMethodDecl *Method);

/// The edits that mark \p Method const, along with the methods that it calls on
/// its object. None if it may change the object, or is declared by a macro.
SmallVector<FixItHint> getConstMethodFixIts(const CXXMethodDecl *Method);

} // namespace clang::hlsl

#endif // LLVM_CLANG_SEMA_HLSLOVERLOAD_H
