//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Adapters for the hooks of Library.def.
///
//===----------------------------------------------------------------------===//

#include "Hook.h"
#include "clang/Sema/HLSLExternalSemaSource.h"
#include "clang/Sema/HLSLLibrary.h"
#include "clang/Sema/HLSLLibraryLookup.h"
#include "clang/Sema/Lookup.h"
#include "clang/Sema/Overload.h"
#include "clang/Sema/Sema.h"

HLSL_DEFINE_HOOK(InitializeSema, void, HLSLExternalSemaSource &, Sema &S) {
  initializeLibrary(S);
}

HLSL_DEFINE_HOOK(LookupName, bool, Sema &S, LookupResult &R, Scope *Where,
                 bool AllowBuiltinCreation, bool ForceNoCPlusPlus) {
  bool Found =
      upstream::LookupName(S, R, Where, AllowBuiltinCreation, ForceNoCPlusPlus);
  if (!S.getLangOpts().HLSL)
    return Found;
  lookUpInLibrary(S, R);
  return Found || !R.empty();
}

HLSL_DEFINE_HOOK(LookupQualifiedName, bool, Sema &S, LookupResult &R,
                 DeclContext *Where, bool InUnqualifiedLookup) {
  bool Found = upstream::LookupQualifiedName(S, R, Where, InUnqualifiedLookup);
  if (!S.getLangOpts().HLSL || InUnqualifiedLookup)
    return Found;
  lookUpInLibrary(S, R, *Where);
  return Found || !R.empty();
}

HLSL_DEFINE_HOOK(CorrectTypo, TypoCorrection, Sema &S,
                 const DeclarationNameInfo &Name, Sema::LookupNameKind Kind,
                 Scope *Where, CXXScopeSpec *Qualifier,
                 CorrectionCandidateCallback &Filter, CorrectTypoKind Mode,
                 DeclContext *MemberContext, bool EnteringContext,
                 const ObjCObjectPointerType *Object, bool RecordFailure) {
  if (S.getLangOpts().HLSL && Kind != Sema::LookupMemberName)
    noteUnknownName(S, Name);
  return upstream::CorrectTypo(S, Name, Kind, Where, Qualifier, Filter, Mode,
                               MemberContext, EnteringContext, Object,
                               RecordFailure);
}

HLSL_DEFINE_HOOK(CheckTemplateIdType, QualType, Sema &S,
                 ElaboratedTypeKeyword Keyword, TemplateName Template,
                 SourceLocation Loc, TemplateArgumentListInfo &Args,
                 Scope *Where, bool ForNestedNameSpecifier) {
  if (S.getLangOpts().HLSL && !checkLibraryTemplateArguments(S, Template, Args))
    return QualType();
  return upstream::CheckTemplateIdType(S, Keyword, Template, Loc, Args, Where,
                                       ForNestedNameSpecifier);
}

HLSL_DEFINE_HOOK(CheckFunctionCall, bool, Sema &S, FunctionDecl *Callee,
                 CallExpr *Call, const FunctionProtoType *Prototype) {
  return upstream::CheckFunctionCall(S, Callee, Call, Prototype) ||
         (S.getLangOpts().HLSL && !checkLibraryCall(S, *Callee, *Call));
}
