//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Adapters for DXC's preprocessor, for limits and for a fast start.
///
//===----------------------------------------------------------------------===//

#include "Hook.h"
#include "clang/AST/ASTContext.h"
#include "clang/Basic/Builtins.h"
#include "clang/Basic/HLSLCompilation.h"
#include "clang/Lex/HLSLPreprocessor.h"
#include "clang/Lex/HeaderSearch.h"
#include "clang/Lex/MacroArgs.h"
#include "clang/Lex/Preprocessor.h"

using namespace clang;

HLSL_DEFINE_HOOK(LookupFile, OptionalFileEntryRef, Preprocessor &PP,
                 SourceLocation NameLoc, StringRef Name, bool IsAngled,
                 ConstSearchDirIterator FromDir, const FileEntry *FromFile,
                 ConstSearchDirIterator *CurDir,
                 SmallVectorImpl<char> *SearchPath,
                 SmallVectorImpl<char> *RelativePath,
                 ModuleMap::KnownHeader *SuggestedModule, bool *IsMapped,
                 bool *IsFrameworkFound, bool SkipCache, bool OpenFile,
                 bool CacheFailures) {
  // Nothing more will be reported, and the includes may be endless.
  if (PP.getDiagnostics().hasFatalErrorOccurred())
    return std::nullopt;
  OptionalFileEntryRef File = upstream::LookupFile(
      PP, NameLoc, Name, IsAngled, FromDir, FromFile, CurDir, SearchPath,
      RelativePath, SuggestedModule, IsMapped, IsFrameworkFound, SkipCache,
      OpenFile, CacheFailures);
  if (File || !PP.getLangOpts().HLSL || FromDir || FromFile)
    return File;
  return findIncludeAsOnWindows(PP, NameLoc, Name);
}

HLSL_DEFINE_HOOK(EnterMacro, void, Preprocessor &PP, Token &Name,
                 SourceLocation End, MacroInfo *Macro, MacroArgs *Args) {
  if (Args && PP.getLangOpts().HLSL && getOptions(PP).LegacyMacroExpansion)
    Args = expandPastedArguments(PP, *Macro, Args);
  upstream::EnterMacro(PP, Name, End, Macro, Args);
}

HLSL_DEFINE_HOOK(getPreExpArgument, const std::vector<Token> &, MacroArgs &Args,
                 unsigned Index, Preprocessor &PP) {
  return expandArgumentWithinLimits(
      PP, Args.getUnexpArgument(Index), [&]() -> const std::vector<Token> & {
        return upstream::getPreExpArgument(Args, Index, PP);
      });
}

HLSL_DEFINE_HOOK(LexNumericConstant, bool, Lexer &L, Token &Result,
                 const char *Next) {
  StringRef Rest(Next, L.BufferEnd - Next);
  if (L.LangOpts.HLSL && Rest.consume_front(".") &&
      Rest.consume_front(InfinitySuffix))
    Next = Rest.begin();
  return upstream::LexNumericConstant(L, Result, Next);
}

HLSL_DEFINE_HOOK(initializeBuiltins, void, Builtin::Context &Builtins,
                 IdentifierTable &Identifiers, const LangOptions &LangOpts) {
  if (!LangOpts.HLSL)
    return upstream::initializeBuiltins(Builtins, Identifiers, LangOpts);
  // Sema calls this one in the operator= of a struct that holds an array.
  Identifiers.get("__builtin_memcpy").setBuiltinID(Builtin::BI__builtin_memcpy);
}

HLSL_DEFINE_HOOK(getDecayedType, QualType, const ASTContext &AST, QualType T) {
  if (AST.getLangOpts().HLSL && AST.TUKind == TU_Prefix &&
      T->isConstantArrayType())
    return AST.getArrayDecayedType(T);
  return upstream::getDecayedType(AST, T);
}

// Clang would warn after 8 MiB, and move to a new thread with a small stack.
HLSL_DEFINE_HOOK(isStackNearlyExhausted, bool) { return false; }
