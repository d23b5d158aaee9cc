//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// One parsed shader, and what the rewrites ask of it.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_TOOLS_HLSL_MIGRATE_UNIT_H
#define LLVM_CLANG_TOOLS_HLSL_MIGRATE_UNIT_H

#include "Finding.h"
#include "clang/AST/ExprCXX.h"
#include "clang/Sema/Sema.h"
#include <deque>
#include <map>
#include <set>

namespace clang::migrate {

/// The signatures that each call resolves to, over all template instances.
using CalleesByPlace = std::map<SourcePosition, std::set<std::string>>;

/// How the same source fares under the rules that it migrates to.
struct StrictView {
  CalleesByPlace Callees;
  std::map<SourcePosition, std::string> Errors;
};

/// A call, a method call or a use of an overloaded operator.
struct CallSite {
  const CallExpr *Call;
  const FunctionDecl *Callee;
  /// Null for a function that is no method.
  const Expr *Object;
  ArrayRef<const Expr *> Args;
};

/// All that is not dependent; templates show through their instances.
struct Contents {
  explicit Contents(ASTContext &AST);

  std::vector<CallSite> Calls;
  /// The outermost braced lists, in their semantic form.
  std::vector<const InitListExpr *> Lists;
  /// Dependent ones too.
  std::vector<const FunctionDecl *> Functions;
  /// Semantic lists give their arguments no single parent; these follow the
  /// source. A variable's initializer has its DeclStmt, or none if global.
  llvm::DenseMap<const Stmt *, const Stmt *> Parents;
  llvm::DenseMap<const Stmt *, const VarDecl *> Initialized;
};

struct Unit {
  explicit Unit(Sema &S)
      : S(S), AST(S.Context), Sources(S.SourceMgr), Code(S.Context) {}

  SourcePosition getPlace(SourceLocation Loc);
  Finding &addFinding(Kind What, SourceLocation Loc, bool Needed);

  /// The text of \p Range in a file; invalid if it is part of a macro.
  CharSourceRange getFileRange(SourceRange Range) const;
  StringRef getText(SourceRange Range) const;
  /// Adds an edit to \p F, or an obstacle if \p Range lies in a macro.
  void edit(Finding &F, CharSourceRange Range, const Twine &Text);
  void edit(Finding &F, const FixItHint &Hint);
  void replace(Finding &F, SourceRange Range, const Twine &Text);
  void insertBefore(Finding &F, SourceRange Range, const Twine &Text);
  void insertAfter(Finding &F, SourceRange Range, const Twine &Text);

  /// Spells \p T as a shader author would, around \p Name.
  std::string spell(QualType T, const Twine &Name = "") const;
  /// A new name for the value at \p Loc, the same in every translation unit.
  std::string createName(StringRef Stem, SourceLocation Loc);

  Sema &S;
  ASTContext &AST;
  const SourceManager &Sources;
  Contents Code;
  std::deque<Finding> Findings;

private:
  llvm::DenseMap<FileID, std::string> RealPaths;
  std::map<std::string, SourceLocation> NewNames;
};

/// The place of \p Loc, whose File is empty outside any file.
SourcePosition findPlace(const SourceManager &Sources, SourceLocation Loc);

/// Identifies the overload that a call resolves to, across two parses.
std::string getSignature(const FunctionDecl *FD);

// The rewrites, one a file.
void rewriteCastArguments(Unit &U);
void rewriteCalls(Unit &U, const StrictView &Strict);
void rewriteConstMethods(Unit &U);
void rewriteInitializers(Unit &U);
void rewriteParameters(Unit &U);

// ChangedMeanings.cpp
void rewriteMethodsOnCasts(Unit &U);
/// \p U has the literals of HLSL 2021.
void rewriteLiteralArguments(Unit &U);
/// Leaves out the library, whose overloads differ only in precision.
CalleesByPlace findOwnCallees(Unit &U);

} // namespace clang::migrate

#endif // LLVM_CLANG_TOOLS_HLSL_MIGRATE_UNIT_H
