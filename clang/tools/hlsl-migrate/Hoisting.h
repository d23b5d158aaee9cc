//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Moves the evaluation of expressions in front of their statement.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_TOOLS_HLSL_MIGRATE_HOISTING_H
#define LLVM_CLANG_TOOLS_HLSL_MIGRATE_HOISTING_H

#include "Unit.h"

namespace clang::migrate {

/// Whether \p S or anything that it evaluates \p Matches.
bool anyNode(const Stmt *S, llvm::function_ref<bool(const Stmt *)> Matches);

/// The variable that \p S is the name of, if it is one.
const VarDecl *getNamedVariable(const Stmt *S);

/// The class of \p T, of its elements or of what it refers to; null if there is
/// none, or if it is the library's.
const CXXRecordDecl *getOwnClass(QualType T);

/// Whether evaluating \p S may write anything. Most intrinsics do not.
bool mayWrite(const Stmt *S);

/// Whether \p S has the same value, and no effect, before and after \p Other.
bool isUnaffectedBy(const Stmt *S, const Stmt *Other);

/// The statement or global declaration around an expression, if that can be
/// evaluated just before it.
class Hoister {
public:
  /// \p E is the least expression that holds all that will be moved.
  Hoister(Unit &U, const Expr *E);

  /// Why nothing can be moved; empty if it can.
  StringRef getObstacle() const { return Obstacle; }
  /// Whether the statement is nothing but the expression.
  bool isWholeStatement() const { return IsWhole; }

  /// Adds `T name = Init;` for \p Value before the statement, and returns the
  /// name.
  std::string declare(const Expr *Value, StringRef Stem, const Twine &Init);
  void addBefore(const Twine &Statement) { Before.push_back(Statement.str()); }
  void addAfter(const Twine &Statement) { After.push_back(Statement.str()); }

  /// Puts what was added around the edits of \p F, with braces if needed.
  void finish(Finding &F);

private:
  void checkStep(const Stmt *Parent, const Stmt *Child, const Expr *E);

  Unit &U;
  SourceRange Range;
  StringRef Obstacle;
  bool IsWhole = true;
  bool IsStatic = false;
  bool NeedsBraces = false;
  std::vector<std::string> Before, After;
};

} // namespace clang::migrate

#endif // LLVM_CLANG_TOOLS_HLSL_MIGRATE_HOISTING_H
