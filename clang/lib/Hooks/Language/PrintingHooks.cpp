//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Adapters that print initializer lists.
///
//===----------------------------------------------------------------------===//

#include "Hook.h"
#include "clang/Sema/HLSLInitList.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

HLSL_DEFINE_HOOK(printStmt, void, const Stmt &Node, raw_ostream &OS,
                 PrinterHelper *Helper, const PrintingPolicy &Policy,
                 unsigned Indent, StringRef Newline, const ASTContext *AST) {
  std::optional<InitListPrinter> Printer;
  if (!Helper && AST && AST->getLangOpts().HLSL)
    Helper = &Printer.emplace(*AST, Policy);
  upstream::printStmt(Node, OS, Helper, Policy, Indent, Newline, AST);
}

HLSL_DEFINE_HOOK(printControlledStmt, void, const Stmt &Node, raw_ostream &OS,
                 PrinterHelper *Helper, const PrintingPolicy &Policy,
                 unsigned Indent, StringRef Newline, const ASTContext *AST) {
  std::optional<InitListPrinter> Printer;
  if (!Helper && AST && AST->getLangOpts().HLSL)
    Helper = &Printer.emplace(*AST, Policy);
  upstream::printControlledStmt(Node, OS, Helper, Policy, Indent, Newline, AST);
}

HLSL_DEFINE_HOOK(printType, void, const QualType &T, raw_ostream &OS,
                 const PrintingPolicy &Policy, const Twine &Name,
                 unsigned Indent) {
  if (Policy.UseHLSLTypes && printDeclarator(T, OS, Policy, Name))
    return;
  upstream::printType(T, OS, Policy, Name, Indent);
}
