//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Adapters for initializer lists and constructors.
///
//===----------------------------------------------------------------------===//

#include "Hook.h"
#include "clang/Sema/HLSLInitList.h"
#include "clang/Sema/Sema.h"
#include "clang/Sema/SemaHLSL.h"

using namespace clang;

HLSL_DEFINE_HOOK(transformInitList, bool, SemaHLSL &, const InitializedEntity &,
                 InitListExpr *) {
  return true;
}

HLSL_DEFINE_HOOK(BuildCXXTypeConstructExpr, ExprResult, Sema &S,
                 TypeSourceInfo *Written, SourceLocation Open,
                 MultiExprArg Args, SourceLocation Close, bool IsBraced) {
  if (S.getLangOpts().HLSL && !IsBraced) {
    ExprResult List =
        buildConstructorList(S, Written->getType(), {Open, Close}, Args);
    if (List.isInvalid())
      return ExprError();
    if (List.isUsable())
      return CXXFunctionalCastExpr::Create(
          S.Context, List.get()->getType(), VK_PRValue, Written, CK_NoOp,
          List.get(), nullptr, S.CurFPFeatureOverrides(), Open, Close);
  }
  return upstream::BuildCXXTypeConstructExpr(S, Written, Open, Args, Close,
                                             IsBraced);
}

static void printWithHelper(PrinterHelper *Helper, const PrintingPolicy &Policy,
                            const ASTContext *AST,
                            llvm::function_ref<void(PrinterHelper *)> Print) {
  if (Helper || !AST || !AST->getLangOpts().HLSL)
    return Print(Helper);
  hlsl::InitListPrinter Printer(*AST, Policy);
  Print(&Printer);
}

HLSL_DEFINE_HOOK(printStmt, void, const Stmt &S, raw_ostream &OS,
                 PrinterHelper *Given, const PrintingPolicy &Policy,
                 unsigned Indent, StringRef Newline, const ASTContext *AST) {
  printWithHelper(Given, Policy, AST, [&](PrinterHelper *Helper) {
    upstream::printStmt(S, OS, Helper, Policy, Indent, Newline, AST);
  });
}

HLSL_DEFINE_HOOK(printControlledStmt, void, const Stmt &S, raw_ostream &OS,
                 PrinterHelper *Given, const PrintingPolicy &Policy,
                 unsigned Indent, StringRef Newline, const ASTContext *AST) {
  printWithHelper(Given, Policy, AST, [&](PrinterHelper *Helper) {
    upstream::printControlledStmt(S, OS, Helper, Policy, Indent, Newline, AST);
  });
}

HLSL_DEFINE_HOOK(printType, void, const QualType &T, raw_ostream &OS,
                 const PrintingPolicy &Policy, const Twine &Name,
                 unsigned Indent) {
  if (!Policy.UseHLSLTypes || !printDeclarator(T, OS, Policy, Name))
    upstream::printType(T, OS, Policy, Name, Indent);
}
