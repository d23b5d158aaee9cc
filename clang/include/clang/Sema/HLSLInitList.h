//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Initializer lists, and the constructors of vectors and matrices.
///
/// The semantic form of a list is a C++ initializer: one list for each struct,
/// array, vector and matrix, and one conversion for each element. The syntactic
/// form is what the user wrote.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_SEMA_HLSLINITLIST_H
#define LLVM_CLANG_SEMA_HLSLINITLIST_H

#include "clang/AST/Expr.h"
#include "clang/AST/PrettyPrinter.h"
#include "clang/Basic/Diagnostic.h"
#include "clang/Sema/Overload.h"
#include "clang/Sema/Ownership.h"

namespace clang {
class InitializedEntity;
class Sema;
} // namespace clang

namespace clang::hlsl {

/// Whether \p E is a list as written, which HLSL's rules give the type \p T.
bool isInitListFor(QualType T, const Expr *E);

/// Whether \p Args are such a list for \p Entity.
bool isListInitialization(const InitializedEntity &Entity, MultiExprArg Args);

/// Whether the version follows C++ in all lists.
bool hasStrictLists(const LangOptions &Options);

/// Builds the semantic form. An array of unknown size in \p T gets its size.
using ListRules = ExprResult (*)(Sema &S, QualType &T, InitListExpr *List);

/// Gives a list the meaning that it has in HLSL 202y.
ExprResult buildStrictList(Sema &S, QualType &T, InitListExpr *List);

/// Flattens a list, unless it is for a union or leaves out only defaults.
ExprResult buildListBefore202y(Sema &S, QualType &T, InitListExpr *List);

/// Performs such an initialization by the rules \p Build.
ExprResult initializeWithList(Sema &S, const InitializedEntity &Entity,
                              SourceLocation Loc, Expr *List,
                              QualType *ResultType, ListRules Build);

/// Fills in the \p Conversions of a candidate for the lists among \p Args.
void presetListConversions(Sema &S, OverloadCandidateSet &Candidates,
                           const FunctionDecl *Function, ArrayRef<Expr *> Args,
                           ConversionSequenceList &Conversions);

/// Gives -Whlsl-flattened-init for a \p List that has initialized a \p T.
void warnAboutFlattening(Sema &S, QualType T, const InitListExpr *List);

/// Builds `float4(v.xy, 0, 1)`. The result is unset, and valid, for other
/// types, for dependent arguments and for a cast of one argument.
ExprResult buildConstructor(Sema &S, TypeSourceInfo *Written,
                            SourceRange Parens, MultiExprArg Args);

/// Returns the name of a variable that stands for \p Argument, or nothing to
/// leave it in place. \p IsRepeated says that the new list mentions it more
/// than once.
using ArgumentHoister =
    llvm::function_ref<std::string(const Expr *Argument, bool IsRepeated)>;

/// The edits that turn a flattened list into a fully braced one, and keep its
/// comments and layout. Nothing if they would reach into a macro, or repeat a
/// side effect.
std::optional<SmallVector<FixItHint>>
getBracingFixIts(const ASTContext &AST, const InitListExpr *Semantic,
                 ArgumentHoister Hoist = nullptr);

/// Whether HLSL 202y would reject a list, or give it another meaning.
bool dependsOnFlattening(Sema &S, const InitListExpr *Semantic);

/// Prints lists in their semantic form, and constructors and literals as they
/// were written.
class InitListPrinter : public PrinterHelper {
public:
  InitListPrinter(const ASTContext &AST, const PrintingPolicy &Policy)
      : AST(AST), Policy(Policy) {}

  bool handledStmt(Stmt *S, raw_ostream &OS) override;

private:
  void printElements(const InitListExpr *List, StringRef Brackets,
                     raw_ostream &OS);

  const ASTContext &AST;
  PrintingPolicy Policy;
};

/// Prints the declarations that Clang gets wrong: that of an `out` parameter,
/// which it shows as a reference, and that of a vector or matrix whose type was
/// deduced. Returns false for others.
bool printDeclarator(QualType T, raw_ostream &OS, const PrintingPolicy &Policy,
                     const Twine &Name);

/// Clang makes a class an aggregate again at each of its fields. Takes that
/// back if \p Class has constructors.
void settleAggregate(CXXRecordDecl *Class);

} // namespace clang::hlsl

#endif // LLVM_CLANG_SEMA_HLSLINITLIST_H
