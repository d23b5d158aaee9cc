//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Prints the semantic form of a list, for -ast-print.
///
//===----------------------------------------------------------------------===//

#include "clang/AST/ASTContext.h"
#include "clang/AST/ExprCXX.h"
#include "clang/Lex/Lexer.h"
#include "clang/Sema/HLSLEnvironment.h"
#include "clang/Sema/HLSLInitList.h"

using namespace clang;
using namespace clang::hlsl;

/// Whether an element of \p E is one of several parts of an argument that has
/// side effects.
static bool repeatsSideEffect(const ASTContext &AST, const Expr *E) {
  if (const auto *List = dyn_cast<InitListExpr>(E))
    return llvm::any_of(List->inits(), [&AST](const Expr *Element) {
      return repeatsSideEffect(AST, Element);
    });
  if (const auto *Shared = dyn_cast<OpaqueValueExpr>(E))
    return Shared->getSourceExpr()->HasSideEffects(AST);
  return isa<CastExpr, ParenExpr, CXXConstructExpr, MaterializeTemporaryExpr,
             MemberExpr, ExtVectorElementExpr, ArraySubscriptExpr,
             MatrixSingleSubscriptExpr>(E) &&
         !isa<CXXFunctionalCastExpr>(E) && !E->children().empty() &&
         repeatsSideEffect(AST, cast<Expr>(*E->child_begin()));
}

void InitListPrinter::printElements(const InitListExpr *List,
                                    StringRef Brackets, raw_ostream &OS) {
  OS << Brackets.front();
  llvm::interleaveComma(List->inits(), OS, [&](const Expr *Element) {
    Element->printPretty(OS, this, Policy);
  });
  OS << Brackets.back();
}

bool InitListPrinter::handledStmt(Stmt *S, raw_ostream &OS) {
  if (isa<ImplicitValueInitExpr>(S)) {
    OS << "{}";
    return true;
  }
  if (const auto *List = dyn_cast<InitListExpr>(S)) {
    const InitListExpr *Written = List->getSyntacticForm();
    bool IsStrict =
        AST.getLangOpts().getHLSLVersion() >= LangOptions::HLSL_202y;
    if (Written && (IsStrict || repeatsSideEffect(AST, List)))
      List = Written;
    printElements(List, "{}", OS);
    return true;
  }
  if (const auto *Cast = dyn_cast<CXXFunctionalCastExpr>(S)) {
    const auto *List = dyn_cast<InitListExpr>(Cast->getSubExpr());
    if (!List || !List->getSyntacticForm() || Cast->isListInitialization())
      return false;
    Cast->getTypeAsWritten().print(OS, Policy);
    printElements(List->getSyntacticForm(), "()", OS);
    return true;
  }
  // Clang would add a suffix, and so give the literal a type.
  const auto *Floating = dyn_cast<FloatingLiteral>(S);
  if (!Floating &&
      !(isa<IntegerLiteral>(S) && isUntypedLiteral(AST, cast<Expr>(S))))
    return false;
  const SourceManager &SM = AST.getSourceManager();
  SmallString<32> Buffer;
  OS << Lexer::getSpelling(SM.getSpellingLoc(S->getBeginLoc()), Buffer, SM,
                           AST.getLangOpts());
  return true;
}

bool hlsl::printDeclarator(QualType T, raw_ostream &OS,
                           const PrintingPolicy &Policy, const Twine &Name) {
  if (T.isNull())
    return false;
  if (T->isReferenceType() && T.isRestrictQualified()) {
    T->getPointeeType().print(OS, Policy, Name);
    return true;
  }
  if (Name.isTriviallyEmpty() ||
      !(T->isExtVectorType() || T->isConstantMatrixType()))
    return false;
  OS << T.getAsString(Policy);
  if (std::string Text = Name.str(); !Text.empty())
    OS << ' ' << Text;
  return true;
}
