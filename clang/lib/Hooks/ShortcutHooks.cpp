//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Adapters that change no result, and only save time.
///
//===----------------------------------------------------------------------===//

#include "Hook.h"
#include "clang/AST/ASTContext.h"
#include "clang/Lex/HLSLPreprocessor.h"
#include "clang/Lex/LiteralSupport.h"
#include "clang/Sema/HLSLShortcuts.h"

using namespace clang;
using namespace clang::hlsl;

HLSL_DEFINE_HOOK(EvaluateForOverflow, void, const Expr &E,
                 const ASTContext &AST) {
  if (!AST.getLangOpts().HLSL || mayOverflow(&E))
    upstream::EvaluateForOverflow(E, AST);
}

HLSL_DEFINE_HOOK(getBuiltinID, unsigned, const FunctionDecl &FD,
                 bool ConsiderWrappers) {
  return mayBeBuiltin(FD) ? upstream::getBuiltinID(FD, ConsiderWrappers) : 0;
}

HLSL_DEFINE_HOOK(GetFloatValue, llvm::APFloat::opStatus,
                 NumericLiteralParser &Literal, llvm::APFloat &Result,
                 llvm::RoundingMode Mode) {
  StringRef Text(Literal.ThisTokBegin,
                 Literal.SuffixBegin - Literal.ThisTokBegin);
  if (Mode == llvm::RoundingMode::NearestTiesToEven)
    if (auto Status = readShortDecimal(Text, Result))
      return *Status;
  return upstream::GetFloatValue(Literal, Result, Mode);
}
